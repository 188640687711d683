/** The network as text, kept in step with the canvas both ways. */

import { batch, computed, signal } from "@preact/signals";
import { change, costs, type Doc, doc, links, names } from "./document";
import { hasLink, type Link, withoutChanges } from "./edits";
import { renumbered } from "./fields";
import { query } from "./queries";
import { select } from "./selection";
import { Task } from "./tasks";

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

const lastTyping = signal<Typing | undefined>(undefined);

/** Nothing once the network has been changed in another way. */
const typing = computed(() => {
  const result = lastTyping.value?.result;
  const isCurrent =
    result?.links === links.value && result.costs === costs.value && result.names === names.value;
  return isCurrent ? lastTyping.value : undefined;
});

export const isListable = computed(() => Math.max(links.value.length / 2, names.value.length) <= MAX_LINES);

const listing = query("listing", () =>
  isListable.value && !typing.value ? { ...doc.peek(), names: names.value } : undefined,
);

const retyping = new Task({
  dependsOn: () => doc.value,
  // The answer would undo the newer edit, so the text is applied again, on top of it.
  onStale: () => typing.peek() && void typeLinks(typing.peek()?.text ?? ""),
});

/** Nothing while the engine is writing it. */
export const linkText = computed(() => typing.value?.text ?? listing.answer.value);
export const linkTextError = retyping.error;

export async function typeLinks(text: string): Promise<void> {
  const last = typing.peek();
  const base = last?.result === doc.peek() ? last.base : doc.peek();
  lastTyping.value = { text, base, result: doc.peek() };
  await retyping.start(async (task) => {
    const { doc: network, places } = await task.run("retype", { doc: base, text });
    const isDeleted = ([a, b]: Link): boolean =>
      hasLink(base, [a, b]) && !hasLink(network, [places[a] ?? -1, places[b] ?? -1]);
    const setup = renumbered(withoutChanges(base.setup, isDeleted), (node) => places[node]);
    const result = { ...network, setup };
    batch(() => {
      if (!change(result, base)) return;
      select();
      lastTyping.value = { text, base, result };
    });
  });
}

/** Has the text written afresh from the network. */
export function endTyping(): void {
  lastTyping.value = undefined;
  if (retyping.error.peek()) retyping.clear();
}
