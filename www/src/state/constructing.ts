import { batch } from "@preact/signals";
import { grouped } from "../ui/format";
import { change, doc } from "./document";
import { notify } from "./notices";
import { select } from "./selection";
import { runTask } from "./tasks";
import { clerk } from "./workers";

const TOLD = {
  reduction:
    "Each link from a colluder to an honest node now has a colluder on it. The best uniform lies here let as many pairs escape as the best per-neighbour lies did.",
  quotient: "Each group is now one colluder, which can tell each neighbour something else.",
};

/** Replaces the network with one of the paper's constructions, as a step that can be undone. */
export function construct(kind: keyof typeof TOLD): Promise<void> {
  return runTask("Building", "The network was not changed", async (tools) => {
    const before = doc.peek();
    const built = await clerk.run(kind, before, tools);
    if (doc.peek() !== before) throw new Error("it was edited meanwhile");
    batch(() => {
      select();
      change(built.doc);
    });
    const carried = `A fraction p of the old pairs is p′ = 1 − (1 − p) × ${grouped(built.oldPairs)} / ${grouped(built.newPairs)} of the new.`;
    notify({
      topic: "outcome",
      tone: "info",
      text: TOLD[kind],
      details: kind === "reduction" ? [carried] : [],
    });
  });
}
