import type { Doc, ImportWarning, ReadOptions, Report } from "../engine/pkg/waylay";
import { type Activity, usualActivity } from "./activity";
import type { OpenLesson } from "./lesson";

/** One piece of work. Opening a network begins a new one, so that it never overwrites the last. */
export interface Draft {
  /** Its key in the browser's store. It changes if another tab has meanwhile saved under it. */
  id: string;
  /** Whether it began as someone's link. */
  isBorrowed: boolean;
  /** Whether it began as a file or as pasted text, which the user may not have at hand again. */
  isImported?: boolean;
  /** The opening example is saved only once it is changed. */
  isExample?: boolean;
  /** The id of the built-in lesson that it began as. */
  lesson?: string;
}

/** The content of a file, from disk, from the clipboard or from an address. */
export interface Source {
  name: string;
  bytes: Uint8Array;
  /** Where it was fetched from. */
  address?: string;
}

/** How a file was read. It is kept while the user may still choose to read it in another way. */
export interface Reading {
  source: Source;
  options: ReadOptions;
  report: Report<ImportWarning>;
}

/** What undo brings back, and what autosave stores. */
export interface Snapshot {
  /** Never changed in place, so parts that stay the same keep their identity. */
  doc: Doc;
  draft: Draft;
  activity: Activity;
  lesson?: OpenLesson;
  reading?: Reading;
  isTouched: boolean;
  /** Names the user's action that led here. What follows from that action, such as the reply in a game, keeps it. */
  action: symbol;
  /** Names the drawing. Edits keep it; another network, or another step of a lesson, has its own. */
  layout: symbol;
}

export function emptyDoc(): Doc {
  return { names: [], links: new Uint32Array(), positions: new Float64Array(), setup: {} };
}

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

export function newSnapshot(doc: Doc, origin: Partial<Draft> = {}, lesson?: OpenLesson): Snapshot {
  const draft = { id: newId(), isBorrowed: false, ...origin };
  return {
    doc,
    draft,
    lesson,
    activity: usualActivity(doc, lesson),
    isTouched: false,
    action: Symbol(),
    layout: Symbol(),
  };
}
