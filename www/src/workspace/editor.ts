/** The only way to change the document or the activity. */

import { type ReadonlySignal, untracked } from "@preact/signals";
import type { Doc, Setup } from "../engine/pkg/waylay";
import { plural } from "../ui/format";
import { type Activity, activityAfterEdit, type Rules, usualActivity } from "./activity";
import { changesByPhase, withPossibleEvents } from "./events";
import { type EditKind, editsBetween } from "./fields";
import type { WritableHistory } from "./history";
import type { OpenLesson } from "./lesson";
import { exceededLimit } from "./limits";
import type { Notices } from "./notices";
import type { Snapshot } from "./snapshot";

export interface Editor {
  /**
   * Changes the document, as a step that can be undone. Edits in a row with the same `gesture` undo as one.
   * Returns false, with a notice, if the activity forbids the edit or the document could not be opened again.
   */
  edit: (next: Doc, gesture?: unknown) => boolean;
  editSetup: (part: Setup<number>, gesture?: unknown) => boolean;
  allows: (kind: EditKind) => boolean;
  /** Goes over to an activity and sets it up, as one step that can be undone. By default, ends the current one. */
  changeActivity: (next?: Activity, setup?: Setup<number>) => void;
  /** Changes the lesson that is being written, as a step that can be undone. */
  editLesson: (next: OpenLesson, gesture?: unknown) => void;
  /** Completes the latest step with what follows from it, such as the reply in a game or a student's typing. */
  amend: (
    part: Partial<Pick<Snapshot, "doc" | "activity" | "lesson" | "reading" | "isTouched">>,
    setup?: Setup<number>,
  ) => void;
}

function withSetup(doc: Doc, part?: Setup<number>): Doc {
  return part ? { ...doc, setup: { ...doc.setup, ...part } } : doc;
}

function changed(lesson: OpenLesson | undefined): OpenLesson | undefined {
  return !lesson || lesson.isChanged ? lesson : { ...lesson, isChanged: true };
}

export function createEditor(
  history: WritableHistory,
  rules: ReadonlySignal<Rules>,
  notices: Notices,
): Editor {
  const { snapshot, record, replace } = history;
  const allows = (kind: EditKind): boolean => rules.value.edits.includes(kind);

  function reportDroppedChanges(before: Doc, after: Doc): void {
    const count = changesByPhase(before.setup).length - changesByPhase(after.setup).length;
    if (after.links === before.links || count <= 0) return;
    const dropped = before.setup.events
      ? plural(count, "event")
      : `${plural(count, "change")} after settling`;
    const text = `${dropped} named what is now gone, and went with it. Undo brings both back.`;
    notices.notify({ topic: "changes", tone: "info", text, isCurrent: history.untilUndone() });
  }

  function edit(next: Doc, gesture?: unknown): boolean {
    const [now, doc] = [snapshot.peek(), withPossibleEvents(next)];
    const kinds = editsBetween(now.doc, doc);
    if (kinds.length === 0) return true;
    const cause = untracked(() => kinds.every(allows))
      ? exceededLimit(doc, now.doc)
      : rules.peek().restriction;
    if (cause) {
      notices.notify({ topic: "outcome", tone: "error", text: `Nothing was changed: ${cause}.` });
      return false;
    }
    const activity = activityAfterEdit(now.activity, kinds);
    record(
      { ...now, doc, activity, lesson: changed(now.lesson), isTouched: true, action: Symbol() },
      gesture,
    );
    reportDroppedChanges(now.doc, doc);
    return true;
  }

  return {
    edit,
    editSetup: (part, gesture) => edit(withSetup(snapshot.peek().doc, part), gesture),
    allows,
    changeActivity(next, setup) {
      const now = snapshot.peek();
      const doc = withSetup(now.doc, setup);
      const activity = next ?? usualActivity(doc, now.lesson);
      record({ ...now, doc, activity, lesson: changed(now.lesson), isTouched: true, action: Symbol() });
    },
    editLesson: (lesson, gesture) =>
      record({ ...snapshot.peek(), lesson, isTouched: true, action: Symbol() }, gesture),
    amend: (part, setup) =>
      replace({ ...snapshot.peek(), ...part, doc: withSetup(part.doc ?? snapshot.peek().doc, setup) }),
  };
}
