import { computed, type ReadonlySignal } from "@preact/signals";
import { lasting } from "./activity";
import { emptyDoc, newSnapshot, type Snapshot } from "./snapshot";
import { store } from "./store";

const MAX_STEPS = 500;

/** What features may do with the history. They add to it only through the workspace's editor. */
export interface UndoHistory {
  snapshot: ReadonlySignal<Snapshot>;
  /** Rises when another network comes on screen, or this one is laid out again. */
  layoutVersion: ReadonlySignal<number>;
  /** False until the first network has been opened. */
  hasNetwork: ReadonlySignal<boolean>;
  canUndo: ReadonlySignal<boolean>;
  canRedo: ReadonlySignal<boolean>;
  undo: () => void;
  redo: () => void;
  markNewLayout: () => void;
  /** The latest state of a draft that this workspace has had open. */
  remembered: (id: string) => Snapshot | undefined;
  /** Gives a test of whether the latest action is still in effect, that is, not undone. */
  untilUndone: () => () => boolean;
  /** Gives a test of whether the latest action is still the latest. */
  untilNextAction: () => () => boolean;
}

export interface WritableHistory extends UndoHistory {
  /** Makes `next` current. Changes in a row with the same `gesture`, such as a drag's, undo as one. */
  record: (next: Snapshot, gesture?: unknown) => void;
  /** Shows `next` in place of the current snapshot, with nothing to undo. */
  replace: (next: Snapshot) => void;
}

export function createHistory(): WritableHistory {
  const { past, present, future, layoutVersion, update } = store({
    past: [] as Snapshot[],
    present: newSnapshot(emptyDoc()),
    future: [] as Snapshot[],
    layoutVersion: 0,
  });
  const hasNetwork = computed(() => layoutVersion.value > 0);
  const leaving = (): Snapshot => lasting(present.peek());
  let lastGesture: unknown;

  function moveTo(next: Snapshot, before: Snapshot[], after: Snapshot[]): void {
    const isOtherNetwork = next.layout !== present.peek().layout;
    update({
      past: before,
      present: next,
      future: after,
      layoutVersion: layoutVersion.peek() + Number(isOtherNetwork),
    });
  }

  return {
    snapshot: present,
    layoutVersion,
    hasNetwork,
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    record(next, gesture) {
      const isNewStep = hasNetwork.peek() && (gesture === undefined || gesture !== lastGesture);
      lastGesture = gesture;
      moveTo(next, isNewStep ? [...past.peek().slice(1 - MAX_STEPS), leaving()] : past.peek(), []);
    },
    replace: (next) => moveTo(next, past.peek(), future.peek()),
    undo() {
      const previous = past.peek().at(-1);
      lastGesture = undefined;
      if (previous) moveTo(previous, past.peek().slice(0, -1), [...future.peek(), leaving()]);
    },
    redo() {
      const next = future.peek().at(-1);
      lastGesture = undefined;
      if (next) moveTo(next, [...past.peek(), leaving()], future.peek().slice(0, -1));
    },
    markNewLayout: () => update({ layoutVersion: layoutVersion.peek() + 1 }),
    remembered: (id) =>
      [...future.peek(), ...past.peek(), leaving()].findLast(({ draft }) => draft.id === id),
    untilUndone() {
      const { action } = present.peek();
      return () => present.value.action === action || past.value.some((earlier) => earlier.action === action);
    },
    untilNextAction() {
      const { action } = present.peek();
      return () => present.value.action === action;
    },
  };
}
