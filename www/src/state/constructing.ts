import { batch } from "@preact/signals";
import { grouped } from "../ui/format";
import { change, doc, knownMonitors } from "./document";
import { snapshot } from "./history";
import { notify } from "./notices";
import { select } from "./selection";
import { runTask, type TaskContext } from "./tasks";

const EXPLANATIONS = {
  reduction:
    "Each link from a colluder to an honest node now has a colluder on it. The best uniform lies here let as many pairs escape as the best per-neighbour lies did.",
  quotient: "Each group is now one colluder, which can tell each neighbour something else.",
};

const WITH_COSTS = {
  reduction: "The honest node's half of each such link keeps the cost, and the other half costs 1.",
  quotient:
    "Of a group's links to one neighbour the cheapest stays. The costs inside a group are gone, so distances and stretch through it are no longer those of the old network.",
};

const WITH_MONITORS =
  "Monitors know the new network's distances, so with them its counts need not match the old ones.";

/** Replaces the network with one of the paper's constructions, as a step that can be undone. */
export function construct(kind: keyof typeof EXPLANATIONS): Promise<void> {
  const build = async (task: TaskContext): Promise<void> => {
    const onCosts = doc.peek().costs ? [WITH_COSTS[kind]] : [];
    const onMonitors = knownMonitors.peek().length > 0 ? [WITH_MONITORS] : [];
    const built = await task.run(kind, doc.peek());
    const isChanged = batch(() => {
      select();
      return change(built.doc);
    });
    if (!isChanged) return;
    const conversion = `A fraction p of the old pairs is p′ = 1 − (1 − p) × ${grouped(built.oldPairs)} / ${grouped(built.newPairs)} of the new.`;
    notify({
      topic: "outcome",
      tone: "info",
      text: EXPLANATIONS[kind],
      details: kind === "reduction" ? [conversion, ...onCosts, ...onMonitors] : [...onCosts, ...onMonitors],
      step: snapshot.peek(),
    });
  };
  return runTask("Building", "The network was not changed", build, {
    dependsOn: () => doc.value,
    group: "construction",
  });
}
