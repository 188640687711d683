import type { JSX } from "preact";
import type { History } from "../../engine/pkg/waylay";
import { abbreviated, shortened } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { forEachUpdate, rowAt } from "../../workspace/record";
import { UNREACHABLE } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

/** Each has a dash of its own too, so that lines which coincide stay visible. */
const LINES = [
  ["var(--accent)", ""],
  ["var(--warning)", "7 3"],
  ["var(--good)", "2 3"],
  ["var(--lost)", "10 3 2 3"],
  ["var(--muted)", "4 5"],
];
const MAX_POINTS = 400;

/** The height of the highest finite belief, in a plot of height 1. Infinity is at the top. */
const FINITE_TOP = 0.85;

/** The routers whose beliefs change most often after the first change. */
function busiest(workspace: Workspace, recorded: History): number[] {
  const { colluderSet, target } = workspace.scenario;
  const changed = new Map<number, number>();
  for (let step = 0; step < recorded.examples.length; step++) {
    const weight = step > recorded.phases[0].rounds ? 1 : 0;
    forEachUpdate(recorded, step, (node) => {
      if (weight || changed.size <= LINES.length) changed.set(node, (changed.get(node) ?? 0) + weight);
    });
  }
  changed.delete(target.value ?? -1);
  const moving = [...changed].filter(([node, times]) => times > 0 && !colluderSet.value.has(node));
  const ranked = (moving.length > 0 ? moving : [...changed])
    .sort(([, a], [, b]) => b - a)
    .slice(0, LINES.length);
  return ranked.map(([node]) => node).sort((a, b) => a - b);
}

/** From the settled network on, if there are changes. */
const span = derived((workspace): [first: number, length: number] => {
  const { lastStep, phaseStarts } = workspace.timeline;
  const first = phaseStarts.value[1] <= lastStep.value ? phaseStarts.value[1] - 1 : 0;
  return [first, lastStep.value - first];
});

const plotted = derived((workspace) => {
  const { recordedRounds } = workspace.timeline;
  const recorded = recordedRounds.value;
  if (!recorded) return undefined;
  const [nodes, [first, length]] = [busiest(workspace, recorded), span(workspace)];
  const count = Math.min(length, MAX_POINTS);
  const steps = Array.from(
    { length: count + 1 },
    (_, point) => first + Math.round((point * length) / (count || 1)),
  );
  const now = new Map(nodes.map((node) => [node, UNREACHABLE]));
  let played = 0;
  const rows = steps.map((at) => {
    for (; played <= at; played++)
      forEachUpdate(
        recorded,
        played,
        (node, row) => now.has(node) && now.set(node, rowAt(recorded, row).belief),
      );
    return [...now.values()];
  });
  const highest = Math.max(1, ...rows.flat().filter((belief) => belief !== UNREACHABLE));
  const lines = nodes.map((node, line) => {
    const y = (belief: number): number => (belief === UNREACHABLE ? 0 : 1 - (FINITE_TOP * belief) / highest);
    return { node, points: rows.map((row, point) => `${steps[point]},${y(row[line])}`).join(" ") };
  });
  return { lines, highest };
});

function goTo(
  workspace: Workspace,
  { currentTarget, clientX }: { currentTarget: Element; clientX: number },
): void {
  const { dispatch } = workspace.timeline;
  const { left, width } = currentTarget.getBoundingClientRect();
  const [first, length] = span(workspace);
  dispatch({ type: "go-to-step", step: first + Math.round(((clientX - left) / width) * length) });
}

export function BeliefPlot(): JSX.Element {
  const workspace = useWorkspace();
  const { lastStep, phaseStarts, step } = workspace.timeline;
  const { names } = workspace.scenario;
  const { lines = [], highest } = plotted(workspace) ?? {};
  const [first, length] = span(workspace);
  const changeSteps = phaseStarts.value.slice(1, -1).filter((start) => start <= lastStep.value);
  return (
    <figure class="belief-plot" data-testid="belief-plot">
      <div class="scale" aria-hidden="true">
        <span>∞</span>
        <span>{highest && abbreviated(highest)}</span>
        <span>0</span>
      </div>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the slider does the same by keyboard */}
      <svg
        viewBox={`${first} 0 ${length || 1} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Distances over the rounds. The highest is ${highest ?? 0}.`}
        onClick={(event) => goTo(workspace, event)}
      >
        <path
          class="marks"
          d={`M${first} 1H${lastStep.value}${changeSteps.map((at) => `M${at} 0V1`).join("")}`}
        />
        {lines.map(({ node, points }, line) => (
          <polyline key={node} points={points} stroke={LINES[line][0]} stroke-dasharray={LINES[line][1]} />
        ))}
        {step.value >= first && <path class="now" d={`M${step.value} 0V1`} />}
      </svg>
      <figcaption>
        {lines.map(({ node }, line) => (
          <span key={node} class="series" style={{ "--series": LINES[line][0] }}>
            {shortened(names.value[node], 10)}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
