/** Changing links' costs: some by typing, or all by a rule. */

import { signal } from "@preact/signals";
import type { CostRule } from "../../engine/pkg/waylay";
import { grouped, plural, shortened } from "../../ui/format";
import { withCost } from "../../workspace/edits";
import { exceededLimit, MAX_TOTAL_COST } from "../../workspace/limits";
import { derived, perWorkspace } from "../../workspace/scoped";
import { scopedTo } from "../../workspace/store";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";

// Any other change to the links may renumber them.
const costField = perWorkspace((workspace) => {
  const { links } = workspace.scenario;
  return scopedTo<Uint32Array | undefined>(links, undefined);
});

/** The indices of the links whose cost is being typed. */
export const editedLinks = derived((workspace) => {
  const { allows } = workspace.editor;
  return allows("costs") ? costField(workspace)[0].value : undefined;
});

/** Opens the field for these links' cost, or closes it. */
export function editCosts(workspace: Workspace, indices?: Iterable<number>): void {
  const { allows } = workspace.editor;
  costField(workspace)[1](indices && allows("costs") ? Uint32Array.from(indices) : undefined);
}

export function linksInWords(workspace: Workspace, indices: ArrayLike<number>): string {
  const { endsOf, linkInWords } = workspace.scenario;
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
export function setCost(workspace: Workspace, indices: Uint32Array, text: string): string | undefined {
  const { doc } = workspace.scenario;
  const { edit } = workspace.editor;
  const { announce } = workspace.notices;
  const { cost, objection } = readCost(text);
  if (objection) return objection;
  const next = withCost(doc.peek(), indices, cost);
  const limit = exceededLimit(next, doc.peek());
  if (limit) return `That is too much: ${limit}.`;
  if (edit(next)) announce(`Cost of ${linksInWords(workspace, indices)}: ${cost}.`);
  return undefined;
}

export function resetCosts(workspace: Workspace): void {
  const { costs, doc } = workspace.scenario;
  const { edit } = workspace.editor;
  const { notify } = workspace.notices;
  const { untilUndone } = workspace.history;
  if (!costs.peek() || !edit({ ...doc.peek(), costs: undefined })) return;
  notify({ topic: "outcome", tone: "info", text: "Every link costs 1 again.", isCurrent: untilUndone() });
}

/** What the rules were last given. Each draw from the menu takes the next seed. */
export const highestCost = perWorkspace(() => signal(10));
export const costSeed = perWorkspace(() => signal(1));

export function assignCosts(workspace: Workspace, kind: CostRule["kind"]): Promise<void> {
  const { doc, graph } = workspace.scenario;
  const { edit } = workspace.editor;
  const { notify } = workspace.notices;
  const { untilUndone } = workspace.history;
  const { runTask } = workspace.tasks;
  const [highest, seed] = [highestCost(workspace).peek(), costSeed(workspace).peek()];
  const assign = async (task: TaskContext): Promise<void> => {
    // The engine lists the links in its own order.
    const { links, costs } = await task.run("assignCosts", {
      doc: doc.peek(),
      rule: { kind, highest, seed },
    });
    if (!edit({ ...doc.peek(), links, costs })) return;
    if (kind === "random") costSeed(workspace).value = (seed + 1) >>> 0;
    const done =
      kind === "random"
        ? `Each link has a random cost from 1 to ${grouped(highest)} (seed ${seed}).`
        : `Each link costs by its length as drawn, and the longest ${grouped(highest)}.`;
    const text = `${done} The range is set under Edit.`;
    notify({ topic: "outcome", tone: "info", text, isCurrent: untilUndone() });
  };
  return runTask("Setting costs", "No cost was changed", assign, {
    dependsOn: () => graph.value,
    group: "costs",
  });
}
