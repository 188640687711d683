import { computed } from "@preact/signals";
import type { Doc } from "../engine/pkg/waylay";
import { store } from "./store";

const MAX_STEPS = 500;

/** One piece of work. Opening a network begins a new one, so that it never overwrites the last. */
export interface Draft {
  /** Its key in the browser's store. It changes if another tab has meanwhile saved under it. */
  id: string;
  /** Whether it began as someone's link. Neither that nor the example is saved until it is changed. */
  isBorrowed: boolean;
  isExample?: boolean;
  lesson?: string;
}

/** What undo brings back. */
export interface Snapshot {
  doc: Doc;
  draft: Draft;
  isTouched: boolean;
}

export const EMPTY: Doc = { names: [], links: new Uint32Array(), positions: new Float64Array(), setup: {} };

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

export function newSnapshot(doc: Doc, draft: Partial<Draft> = {}): Snapshot {
  return { doc, draft: { id: newId(), isBorrowed: false, ...draft }, isTouched: false };
}

const { past, present, future, layoutVersion, update } = store({
  past: [] as Snapshot[],
  present: newSnapshot(EMPTY, { isBorrowed: true }),
  future: [] as Snapshot[],
  /** Rises when another network comes on screen, or this one is laid out again. */
  layoutVersion: 0,
});
let lastGesture: unknown;

export { layoutVersion, present as snapshot };

/** False until the first network has been opened. */
export const hasNetwork = computed(() => layoutVersion.value > 0);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

function moveTo(next: Snapshot, before: Snapshot[], after: Snapshot[]): void {
  const isOtherNetwork = next.draft !== present.peek().draft;
  update({
    past: before,
    present: next,
    future: after,
    layoutVersion: layoutVersion.peek() + Number(isOtherNetwork),
  });
}

/** Makes `next` current. Changes in a row with the same `gesture`, such as a drag's, undo as one. */
export function record(next: Snapshot, gesture?: unknown): void {
  const isNewStep = hasNetwork.peek() && (gesture === undefined || gesture !== lastGesture);
  lastGesture = gesture;
  moveTo(next, isNewStep ? [...past.peek().slice(1 - MAX_STEPS), present.peek()] : past.peek(), []);
}

/** Shows `next` in place of the current step, with nothing to undo. */
export function replace(next: Snapshot): void {
  moveTo(next, past.peek(), future.peek());
}

export function markNewLayout(): void {
  update({ layoutVersion: layoutVersion.peek() + 1 });
}

export function undo(): void {
  const previous = past.peek().at(-1);
  lastGesture = undefined;
  if (previous) moveTo(previous, past.peek().slice(0, -1), [...future.peek(), present.peek()]);
}

export function redo(): void {
  const next = future.peek().at(-1);
  lastGesture = undefined;
  if (next) moveTo(next, [...past.peek(), present.peek()], future.peek().slice(0, -1));
}

/** Whether the step that led to `step` has been taken and not undone. */
export function isInEffect(step: Snapshot): boolean {
  return present.value === step || past.value.includes(step);
}

/** The latest state of a draft that this tab has had open. */
export function remembered(id: string): Snapshot | undefined {
  return [...future.peek(), ...past.peek(), present.peek()].findLast(({ draft }) => draft.id === id);
}
