/** Changing links' costs: some by typing, or all by a rule. */

import { computed, effect, signal } from "@preact/signals";
import type { CostRule } from "../engine/pkg/waylay";
import { grouped, plural, shortened } from "../ui/format";
import { change, costs, doc, endsOf, graph, links, names } from "./document";
import { type Link, withCost } from "./edits";
import { snapshot } from "./history";
import { exceededLimit, MAX_TOTAL_COST } from "./limits";
import { announce, notify } from "./notices";
import { runTask, type TaskContext } from "./tasks";

/** The indices of the links whose cost is being typed. */
export const editedLinks = signal<Uint32Array | undefined>(undefined);

// Any other change to the links may renumber them.
effect(() => {
  links.value;
  editedLinks.value = undefined;
});

export function editCosts(indices: Iterable<number>): void {
  editedLinks.value = Uint32Array.from(indices);
}

/** The least and the greatest cost; nothing if all are 1. */
export const costRange = computed((): [number, number] | undefined => {
  const all = costs.value;
  return all && [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
});

export function linkInWords(link: Link): string {
  return link.map((node) => shortened(names.value[node], 20)).join(" – ");
}

export function linksInWords(indices: ArrayLike<number>): string {
  return indices.length === 1 ? linkInWords(endsOf(indices[0])) : plural(indices.length, "link");
}

function objectionTo(typed: string, cost: number): string | undefined {
  if (typed === "") return "A link needs a cost: a whole number, 1 or more.";
  if (Number.isNaN(cost)) return `“${shortened(typed, 20)}” is not a number in plain digits.`;
  if (cost <= 0) return "A cost is at least 1, or messages could circle for free.";
  if (cost > MAX_TOTAL_COST)
    return `The costs of all links may add up to at most ${grouped(MAX_TOTAL_COST)}.`;
  if (!/^\+?\d+$/.test(typed))
    return "A cost is a whole number, in digits alone. For tenths, make all costs ten times as high.";
  return undefined;
}

export function readCost(text: string): { cost: number; objection?: string } {
  const typed = text.normalize("NFKC").trim();
  const cost = Number(typed.replace(",", ".").replace("−", "-"));
  return { cost, objection: objectionTo(typed, cost) };
}

/** Returns why not, if the links cannot have that cost. */
export function setCost(indices: Uint32Array, text: string): string | undefined {
  const { cost, objection } = readCost(text);
  if (objection) return objection;
  const next = withCost(doc.peek(), indices, cost);
  const limit = exceededLimit(next);
  if (limit) return `That is too much: ${limit}.`;
  change(next);
  announce(`Cost of ${linksInWords(indices)}: ${cost}.`);
  return undefined;
}

export function resetCosts(): void {
  if (!costs.peek()) return;
  change({ ...doc.peek(), costs: undefined });
  notify({ topic: "outcome", tone: "info", text: "Every link costs 1 again.", step: snapshot.peek() });
}

/** What the rules were last given. Each draw from the menu takes the next seed. */
export const highestCost = signal(10);
export const costSeed = signal(1);

export function assignCosts(kind: CostRule["kind"]): Promise<void> {
  const [highest, seed] = [highestCost.peek(), costSeed.peek()];
  const assign = async (task: TaskContext): Promise<void> => {
    // The engine lists the links in its own order.
    const { links, costs } = await task.run("assignCosts", {
      doc: doc.peek(),
      rule: { kind, highest, seed },
    });
    if (!change({ ...doc.peek(), links, costs })) return;
    if (kind === "random") costSeed.value = (seed + 1) >>> 0;
    const done =
      kind === "random"
        ? `Each link has a random cost from 1 to ${grouped(highest)} (seed ${seed}).`
        : `Each link costs by its length as drawn, and the longest ${grouped(highest)}.`;
    const text = `${done} The range is set under Edit.`;
    notify({ topic: "outcome", tone: "info", text, step: snapshot.peek() });
  };
  return runTask("Setting costs", "No cost was changed", assign, {
    dependsOn: () => graph.value,
    group: "costs",
  });
}
