import { batch, computed, signal } from "@preact/signals";
import type { Doc } from "../engine/pkg/waylay";

const MOST_STEPS = 500;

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
export interface Sheet {
  doc: Doc;
  draft: Draft;
  isTouched: boolean;
}

export const EMPTY: Doc = { names: [], links: new Uint32Array(), positions: new Float64Array(), setup: {} };

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

export function freshSheet(doc: Doc, draft: Partial<Draft> = {}): Sheet {
  return { doc, draft: { id: newId(), isBorrowed: false, ...draft }, isTouched: false };
}

const past = signal<Sheet[]>([]);
const future = signal<Sheet[]>([]);
const present = signal(freshSheet(EMPTY, { isBorrowed: true }));
let lastGesture: unknown;

export const sheet = computed(() => present.value);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

/** Rises when a different network comes on screen. */
export const arrivals = signal(0);

function show(next: Sheet): void {
  if (next.draft !== present.peek().draft) arrivals.value++;
  present.value = next;
}

/** Makes `next` current. Changes in a row with the same `gesture`, such as a drag's, undo as one. */
export function record(next: Sheet, gesture?: unknown): void {
  batch(() => {
    const isNewStep = gesture === undefined || gesture !== lastGesture;
    if (isNewStep && arrivals.peek() > 0) past.value = [...past.peek().slice(1 - MOST_STEPS), present.peek()];
    future.value = [];
    lastGesture = gesture;
    show(next);
  });
}

function travel(from: typeof past, to: typeof past): void {
  const next = from.peek().at(-1);
  if (!next) return;
  batch(() => {
    from.value = from.peek().slice(0, -1);
    to.value = [...to.peek(), present.peek()];
    lastGesture = undefined;
    show(next);
  });
}

export function undo(): void {
  travel(past, future);
}

export function redo(): void {
  travel(future, past);
}

/** The latest state of a draft that this tab has had open. */
export function remembered(id: string): Sheet | undefined {
  return [...future.peek(), ...past.peek(), present.peek()].findLast(({ draft }) => draft.id === id);
}
