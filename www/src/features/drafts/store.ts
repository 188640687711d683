/** Drafts in IndexedDB. The stored shape is a released format: see docs/sharing.md. */

import type { Doc } from "../../engine/pkg/waylay";
import type { Activity } from "../../workspace/activity";
import type { OpenLesson } from "../../workspace/lesson";
import { type Draft, newId, newSnapshot, type Reading, type Snapshot } from "../../workspace/snapshot";
import { hasQuestion } from "../importing/importing";
import { type Transaction, transact } from "./database";
import { featuresOf, fieldsOf, isKnownFeature } from "./features";

/** Raise it when a field changes its shape or meaning. An added field is told by `features`. */
const FORMAT = 2;

/** Networks that were only looked at are kept for a reload, and then make room. Changed and imported ones stay. */
const MAX_UNTOUCHED = 5;

/**
 * Entries are kept under `[ENTRY, id]` in the store `parts`. A page that knows only format 1 opens, overwrites and evicts
 * whatever it finds in the store `entries`, and another store would need an upgrade, which its tabs block.
 */
const ENTRY = "#entry";

/** Under `[READING, id]`: the file that a draft came from, while the user is asked how to read it. */
const READING = "#reading";

/** Under `[LESSON, id]`: the open lesson, with the step that the document began as. */
const LESSON = "#lesson";

/** Under `[SWEEP, id]`: the last sweep that was finished on a draft. */
const SWEEP = "#sweep";

/** The id of the draft that was last on screen, or `EXAMPLE_ID`. */
const LAST_SHOWN: [string, string] = ["#last", ""];

/** Stands for the opening example, which is not saved while it is unchanged. */
const EXAMPLE_ID = "#example";

export interface Entry extends Draft {
  title: string;
  nodes: number;
  savedAt: number;
  isTouched: boolean;
  /** Differs for every save, so that a tab notices another tab's. */
  revision: string;
  /** Format 1 has neither of these two. */
  format?: number;
  features?: string[];
  /** Its id in format 1, which the browser's history may still name. */
  formerId?: string;
  /** Without it, the one that the document usually opens in. */
  activity?: Activity;
}

/** A draft that this release would misread. */
export class NewerDraft extends Error {
  constructor() {
    super("a newer Waylay saved it; reload the page to get that one");
  }
}

interface Saved {
  entry: Entry;
  snapshot: Snapshot;
}

/** What this tab last read or wrote for each draft. */
const lastSeen = new WeakMap<Draft, Saved>();

type Access = Transaction<"readonly" | "readwrite">;
type Writing = Transaction<"readwrite">;

export function isNewer({ format = 1, features = [] }: Entry): boolean {
  return format > FORMAT || !features.every(isKnownFeature);
}

/** All keys `[first, …]`: an array sorts after every string. */
function keysUnder(first: string): IDBKeyRange {
  return IDBKeyRange.bound([first], [first, []]);
}

async function readEntries(access: Access): Promise<Entry[]> {
  const found = await Promise.all([
    access.objectStore("parts").getAll(keysUnder(ENTRY)),
    access.objectStore("entries").getAll(),
  ]);
  return (found.flat() as Entry[]).sort((a, b) => b.savedAt - a.savedAt);
}

async function readEntry(access: Access, id: string): Promise<Entry | undefined> {
  const found =
    (await access.objectStore("parts").get([ENTRY, id])) ?? (await access.objectStore("entries").get(id));
  return found as Entry | undefined;
}

async function remove(writing: Writing, id: string): Promise<void> {
  await writing.objectStore("entries").delete(id);
  await writing.objectStore("parts").delete([ENTRY, id]);
  for (const extra of [READING, LESSON, SWEEP]) await writing.objectStore("parts").delete([extra, id]);
  await writing.objectStore("parts").delete(keysUnder(id));
}

/** Makes room for a new draft. A link that is opened twice, and never changed, is kept once. */
async function evict(writing: Writing, added: Entry): Promise<void> {
  const untouched = (await readEntries(writing)).filter((entry) => !entry.isTouched && !isNewer(entry));
  const isRepeat = ({ isBorrowed, title, nodes }: Entry): boolean =>
    isBorrowed && added.isBorrowed && title === added.title && nodes === added.nodes;
  const oldest = untouched.filter(({ isImported }) => !isImported).slice(MAX_UNTOUCHED);
  for (const { id } of [...oldest, ...untouched.filter(isRepeat)])
    if (id !== added.id) await remove(writing, id);
}

/** The id of the draft that a new visit opens on; nothing for the opening example. */
export function lastShownId(): Promise<string | undefined> {
  return transact("readonly", async (access) => {
    const [id, entries] = await Promise.all([
      access.objectStore("parts").get(LAST_SHOWN),
      readEntries(access),
    ]);
    if (id === EXAMPLE_ID) return undefined;
    return (entries.find((entry) => entry.id === id) ?? entries[0])?.id;
  });
}

function isUnsavedExample({ draft, isTouched }: Snapshot): boolean {
  return draft.isExample === true && !isTouched && !lastSeen.has(draft);
}

export function markShown(shown: Snapshot): Promise<unknown> {
  const id = isUnsavedExample(shown) ? EXAMPLE_ID : shown.draft.id;
  return transact("readwrite", (writing) => writing.objectStore("parts").put(id, LAST_SHOWN));
}

/** Newest first. */
export function listDrafts(): Promise<Entry[]> {
  return transact("readonly", readEntries);
}

export function loadDraft(id: string): Promise<Snapshot | undefined> {
  return transact("readonly", async (access) => {
    const entry =
      (await readEntry(access, id)) ?? (await readEntries(access)).find(({ formerId }) => formerId === id);
    if (!entry) return undefined;
    if (isNewer(entry)) throw new NewerDraft();
    const [parts, range] = [access.objectStore("parts"), keysUnder(entry.id)];
    const [keys, values] = await Promise.all([parts.getAllKeys(range), parts.getAll(range)]);
    const doc = Object.fromEntries(keys.map(([, field], index) => [field, values[index]])) as unknown as Doc;
    const { isBorrowed, isImported, isTouched } = entry;
    const lesson = (await parts.get([LESSON, entry.id])) as OpenLesson | undefined;
    const snapshot: Snapshot = {
      ...newSnapshot(doc, { id: entry.id, isBorrowed, isImported, lesson: entry.lesson }, lesson),
      ...(entry.activity && { activity: entry.activity }),
      reading: (await parts.get([READING, entry.id])) as Reading | undefined,
      isTouched,
    };
    lastSeen.set(snapshot.draft, { entry, snapshot });
    return snapshot;
  });
}

export function deleteDraft(id: string): Promise<void> {
  return transact("readwrite", (writing) => remove(writing, id));
}

/** Each field is a record of its own, so that marking a colluder does not write half a million links again. */
async function writeParts(writing: Writing, id: string, doc: Doc, previous?: Doc): Promise<void> {
  const parts = writing.objectStore("parts");
  for (const field of previous ? fieldsOf(previous) : []) {
    if (doc[field] === undefined) await parts.delete([id, field]);
  }
  for (const field of fieldsOf(doc)) {
    if (doc[field] !== previous?.[field]) await parts.put(doc[field], [id, field]);
  }
}

async function writeReading(writing: Writing, id: string, reading?: Reading): Promise<void> {
  const parts = writing.objectStore("parts");
  if (reading && hasQuestion(reading)) await parts.put(reading, [READING, id]);
  else await parts.delete([READING, id]);
}

async function write(writing: Writing, snapshot: Snapshot, last?: Saved): Promise<Entry> {
  const { doc, draft, activity, lesson, reading, isTouched } = snapshot;
  const stored = await readEntry(writing, draft.id);
  const isAsLastSeen = stored !== undefined && stored.revision === last?.entry.revision;
  // A tab that knows only format 1 may have the draft open, and would write over the parts under its id.
  const isFormat1 = last !== undefined && last.entry.format === undefined;
  const id = isFormat1 || (stored && !isAsLastSeen) ? newId() : draft.id;
  if (isFormat1 && isAsLastSeen) await remove(writing, draft.id);
  const isUpdate = isAsLastSeen && !isFormat1;
  await writeParts(writing, id, doc, isUpdate ? last?.snapshot.doc : undefined);
  if (!isUpdate || reading !== last?.snapshot.reading) await writeReading(writing, id, reading);
  if (lesson && (!isUpdate || lesson !== last?.snapshot.lesson))
    await writing.objectStore("parts").put(lesson, [LESSON, id]);
  const entry: Entry = {
    ...draft,
    id,
    title: lesson?.document.title ?? doc.setup.title ?? "",
    nodes: doc.names.length,
    savedAt: Date.now(),
    isTouched,
    activity,
    revision: newId(),
    format: FORMAT,
    features: featuresOf(snapshot),
    formerId: isAsLastSeen ? (isFormat1 ? draft.id : stored.formerId) : undefined,
  };
  await writing.objectStore("parts").put(entry, [ENTRY, id]);
  if (!isUpdate) await evict(writing, entry);
  return entry;
}

/**
 * If another tab has saved over the draft since this one saw it, the draft moves to a new id: both survive.
 * `force` writes even an unchanged draft, which may have been deleted meanwhile.
 */
export async function saveDraft(snapshot: Snapshot, force = false): Promise<void> {
  const { draft } = snapshot;
  const last = lastSeen.get(draft);
  const isSame = (["doc", "activity", "lesson", "reading"] as const).every(
    (part) => last?.snapshot[part] === snapshot[part],
  );
  if (isUnsavedExample(snapshot) || (isSame && !force)) return;
  const entry = await transact("readwrite", (writing) => write(writing, snapshot, last));
  draft.id = entry.id;
  lastSeen.set(draft, { entry, snapshot });
}

/** Without a sweep, forgets the draft's. */
export function saveSweep(id: string, sweep?: object): Promise<unknown> {
  return transact("readwrite", async (writing) => {
    const parts = writing.objectStore("parts");
    return sweep ? parts.put(sweep, [SWEEP, id]) : parts.delete([SWEEP, id]);
  });
}

export function loadSweep(id: string): Promise<unknown> {
  return transact("readonly", (access) => access.objectStore("parts").get([SWEEP, id]));
}
