/** Opens scenarios as the page does, and reads what the engine says of them, with routers by name. */

import type { Count, Fate, History, Setup, TargetView } from "../src/engine/pkg/waylay";
import { roundAt } from "../src/workspace/record";
import { distanceText, fateOf } from "../src/workspace/routes";
import { finishJobs, watch, workspace } from "./helpers";

/** By lesson id: asserts what its text says, once it is open. */
export type Claims = Record<string, () => Promise<void>>;

export const node = (name: string): number => workspace.scenario.names.value.indexOf(name);

export async function answer<Answer>(read: () => Answer | undefined): Promise<Answer> {
  watch(read);
  await finishJobs();
  const value = read();
  if (value === undefined) throw new Error("The engine gave no answer");
  return value;
}

export function counted(change: Setup<number> = {}): Promise<Count> {
  workspace.editor.editSetup(change);
  return answer(() => workspace.counts.headline.value.count);
}

/** The routers on the message's way, as "a b c". */
export async function route(change: Setup<number> = {}): Promise<string> {
  workspace.editor.editSetup(change);
  return [...(await answer(() => workspace.timeline.trip.value)).path]
    .map((at) => workspace.scenario.names.value[at])
    .join(" ");
}

interface Routes extends Record<Extract<Fate, "won" | "lost" | "escapes">, string> {
  /** By colluder: what it says, and its true distance. */
  lies: Record<string, [number, number]>;
  beliefs: Record<string, number>;
  view: TargetView;
}

export async function routes(change: Setup<number> = {}): Promise<Routes> {
  workspace.editor.editSetup(change);
  const seen = await answer(() => workspace.routes.asDrawn.value);
  const having = (fate: Fate): string =>
    workspace.scenario.names.value
      .filter((_, at) => fateOf(seen, at) === fate)
      .toSorted()
      .join(" ");
  return {
    lies: Object.fromEntries(
      seen.colluders.map(({ node: at, says }) => [
        workspace.scenario.names.value[at],
        [says, seen.distance[at]],
      ]),
    ),
    beliefs: Object.fromEntries(workspace.scenario.names.value.map((name, at) => [name, seen.belief[at]])),
    won: having("won"),
    lost: having("lost"),
    escapes: having("escapes"),
    view: seen,
  };
}

const named = (nodes: Iterable<number>): string[] =>
  [...nodes].map((at) => workspace.scenario.names.value[at]);

function routesInStep(recorded: History, step: number): string {
  const { rowOf, loops } = roundAt(recorded, step, workspace.scenario.names.value.length);
  const rows = workspace.scenario.names.value.map((name, at) => {
    const { belief, nextHops } = rowOf(at);
    return `${name}${distanceText(belief)}${nextHops.length > 0 ? `>${named(nextHops)}` : ""}`;
  });
  return [...rows, ...(loops.length > 0 ? ["loop"] : [])].join(" ");
}

/** The last change's rounds from round 0, each as "t0 a3>b loop", and the routers that are lost in the end. */
export async function played(
  change: Setup<number> = {},
): Promise<{ rounds: string[]; lost: string; infinity: number }> {
  workspace.editor.editSetup(change);
  const recorded = await answer(() => workspace.timeline.recordedRounds.value);
  const [first, end] = workspace.timeline.phaseStarts.value.slice(-2);
  const rounds = Array.from({ length: end - first - 1 }, (_, round) => routesInStep(recorded, first + round));
  const lost = named(roundAt(recorded, end - 1, workspace.scenario.names.value.length).lost).toSorted();
  return { rounds, lost: lost.join(" "), infinity: recorded.infinity };
}

/** The routes to the target after each event, each as "t0 a3>b loop". */
export async function afterEvents(change: Setup<number> = {}): Promise<string[]> {
  workspace.editor.editSetup(change);
  const recorded = await answer(() => workspace.timeline.recordedRounds.value);
  return workspace.timeline.phaseStarts.value.slice(2).map((next) => routesInStep(recorded, next - 1));
}
