/** Loaded on demand, with Observable Plot. */

import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { DefencePoint, Placement } from "../../engine/pkg/waylay";
import type { Palette } from "../../ui/palette";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { download } from "../exporting/download";
import { fileName } from "../exporting/fileName";
import { figureOfOutcome } from "./outcome";

const SERIES: Record<Placement, { label: string; colour: (p: Palette) => string; dash?: string }> = {
  hubs: { label: "Hubs", colour: (p) => p.accent, dash: "5 4" },
  random: { label: "At random", colour: (p) => p.arrow, dash: "2 3" },
  best: { label: "Best found", colour: (p) => p.target },
};
const PLACEMENTS = Object.keys(SERIES) as Placement[];

function draw(points: DefencePoint<number>[], width: number, p: Palette): Element {
  const y = (outcome: DefencePoint<number>): number => 100 * outcome.fraction;
  const marks = PLACEMENTS.flatMap((placement) => {
    const [series, { colour, dash }] = [
      points.filter((point) => point.placement === placement),
      SERIES[placement],
    ];
    return [
      Plot.line(series, { x: "size", y, stroke: colour(p), strokeWidth: 2, strokeDasharray: dash }),
      Plot.dot(series, { x: "size", y, fill: colour(p) }),
    ];
  });
  const svg = Plot.plot({
    width,
    height: 200,
    marginTop: 24,
    marginBottom: 34,
    style: { color: p.ink, fontSize: "12px", background: "none" },
    x: {
      label: "monitors",
      ticks: 5,
      tickFormat: (size: number) => (Number.isInteger(size) ? String(size) : ""),
    },
    y: { label: "% intercepted", zero: true, grid: true, ticks: 4 },
    marks,
  });
  // The table below says the same.
  svg.setAttribute("aria-hidden", "true");
  return svg;
}

function saveCsv(workspace: Workspace, points: DefencePoint<number>[]): void {
  const { setup } = workspace.scenario;
  const rows = points.map(({ size, placement, ...outcome }) => [
    size,
    placement,
    outcome.fraction,
    outcome.precision,
  ]);
  download(
    workspace,
    `${["monitors,placement,fraction,precision", ...rows].join("\n")}\n`,
    fileName(setup.peek().title, "monitors", ".csv"),
    "text/csv",
  );
}

interface Props {
  points: DefencePoint<number>[];
  place: (monitors: number[]) => void;
}

export function DefencePlot({ points, place }: Props): JSX.Element {
  const workspace = useWorkspace();
  const { palette } = workspace.screen;
  const frame = useRef<HTMLDivElement>(null);
  const colours = palette.value;
  useLayoutEffect(
    () => frame.current?.replaceChildren(draw(points, frame.current.clientWidth, colours)),
    [points, colours],
  );
  const cell = ({ placement, ...outcome }: DefencePoint<number>): JSX.Element => (
    <td key={placement}>
      {outcome.monitors.length === 0 ? (
        figureOfOutcome(outcome)
      ) : (
        <button
          type="button"
          class="name"
          title="Place these monitors"
          onClick={() => place(outcome.monitors)}
        >
          {figureOfOutcome(outcome)}
        </button>
      )}
    </td>
  );
  return (
    <>
      <div ref={frame} data-testid="defence-plot" />
      <table aria-label="Interception by the number of monitors">
        <thead>
          <tr>
            <th>Monitors</th>
            {Object.values(SERIES).map(({ label, colour }) => (
              <th key={label} class="series" style={{ "--series": colour(colours) }}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...new Set(points.map(({ size }) => size))].map((size) => (
            <tr key={size}>
              <th scope="row">{size}</th>
              {points.filter((point) => point.size === size).map(cell)}
            </tr>
          ))}
        </tbody>
      </table>
      <button type="button" class="quiet small" onClick={() => saveCsv(workspace, points)}>
        Save as CSV
      </button>
    </>
  );
}
