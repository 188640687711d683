/** The network as text, kept in step with the canvas both ways. */

import { batch, signal } from "@preact/signals";
import type { Doc } from "../../engine/pkg/waylay";
import { hasLink, type Link, withoutChanges } from "../../workspace/edits";
import { renumbered } from "../../workspace/fields";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

/** A text box with more lines than this makes the browser stutter. */
export const MAX_LINES = 5000;

/** A run of keystrokes, which is one step to undo. */
interface Typing {
  text: string;
  /** Each keystroke is applied to this, so that a half-typed name does not lose its node's set-up. */
  base: Doc;
  /** The document as the last keystroke left it. */
  result: Doc;
}

const lastTyping = perWorkspace(() => signal<Typing | undefined>(undefined));

/** Nothing once the network has been changed in another way. */
const typing = derived((workspace) => {
  const { costs, links, names, relationships } = workspace.scenario.doc.value;
  const result = lastTyping(workspace).value?.result;
  const isCurrent =
    result?.links === links &&
    result.costs === costs &&
    result.names === names &&
    result.relationships === relationships;
  return isCurrent ? lastTyping(workspace).value : undefined;
});

export const isListable = derived((workspace) => {
  const { links, names } = workspace.scenario;
  return Math.max(links.value.length / 2, names.value.length) <= MAX_LINES;
});

const listing = perWorkspace((workspace) => {
  const { query } = workspace.tasks;
  const { doc, names } = workspace.scenario;
  return query("listing", () =>
    isListable(workspace) && !typing(workspace) ? { ...doc.peek(), names: names.value } : undefined,
  );
});

const retyping = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  const { doc } = workspace.scenario;
  return newTask<void>({
    dependsOn: () => doc.value,
    // The answer would undo the newer edit, so the text is applied again, on top of it.
    onStale: () => typing(workspace) && void typeLinks(workspace, typing(workspace)?.text ?? ""),
  });
});

/** Nothing while the engine is writing it. */
export const linkText = derived((workspace) => typing(workspace)?.text ?? listing(workspace).answer.value);
export const linkTextError = derived((workspace) => retyping(workspace).error.value);

export async function typeLinks(workspace: Workspace, text: string): Promise<void> {
  const { doc } = workspace.scenario;
  const { edit } = workspace.editor;
  const { select } = workspace.selection;
  const last = typing(workspace);
  const base = last?.result === doc.peek() ? last.base : doc.peek();
  lastTyping(workspace).value = { text, base, result: doc.peek() };
  await retyping(workspace).start(async (task) => {
    const { doc: network, places } = await task.run("retype", { doc: base, text });
    const isDeleted = ([a, b]: Link): boolean =>
      hasLink(base, [a, b]) && !hasLink(network, [places[a] ?? -1, places[b] ?? -1]);
    const setup = renumbered(withoutChanges(base.setup, isDeleted), (node) => places[node]);
    const result = { ...network, setup };
    batch(() => {
      if (!edit(result, base)) return;
      select();
      lastTyping(workspace).value = { text, base, result };
    });
  });
}

/** Has the text written afresh from the network. Text that was not applied stays, to be mended. */
export function endTyping(workspace: Workspace): void {
  if (!retyping(workspace).error.peek()) lastTyping(workspace).value = undefined;
}
