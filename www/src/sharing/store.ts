/** Drafts in IndexedDB. The stored shape is a released format: see docs/sharing.md. */

import type { Doc } from "../engine/pkg/waylay";
import { type Draft, newId, type Snapshot } from "../state/history";
import { type Transaction, transact } from "./database";
import { featuresOf, fieldsOf, isKnownFeature } from "./features";

/** Raise it when a field changes its shape or meaning. An added field is told by `features`. */
const FORMAT = 2;

/** Networks that were only looked at are kept for a reload, and then make room. Changed ones stay. */
const MAX_UNTOUCHED = 5;

/**
 * Entries are kept under `[ENTRY, id]` in the store `parts`. The first release opens, overwrites and evicts
 * whatever it finds in the store `entries`, and another store would need an upgrade, which its tabs block.
 */
const ENTRY = "#entry";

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
}

/** A draft that this release would misread. */
export class NewerDraft extends Error {
  constructor() {
    super("a newer Waylay saved it; reload the page to get that one");
  }
}

interface Saved {
  entry: Entry;
  doc: Doc;
}

/** What this tab last read or wrote for each draft. */
const lastSeen = new WeakMap<Draft, Saved>();

type Reading = Transaction<"readonly" | "readwrite">;
type Writing = Transaction<"readwrite">;

export function isNewer({ format = 1, features = [] }: Entry): boolean {
  return format > FORMAT || !features.every(isKnownFeature);
}

/** All keys `[first, …]`: an array sorts after every string. */
function keysUnder(first: string): IDBKeyRange {
  return IDBKeyRange.bound([first], [first, []]);
}

async function readEntries(reading: Reading): Promise<Entry[]> {
  const found = await Promise.all([
    reading.objectStore("parts").getAll(keysUnder(ENTRY)),
    reading.objectStore("entries").getAll(),
  ]);
  return (found.flat() as Entry[]).sort((a, b) => b.savedAt - a.savedAt);
}

async function readEntry(reading: Reading, id: string): Promise<Entry | undefined> {
  const found =
    (await reading.objectStore("parts").get([ENTRY, id])) ?? (await reading.objectStore("entries").get(id));
  return found as Entry | undefined;
}

async function remove(writing: Writing, id: string): Promise<void> {
  await writing.objectStore("entries").delete(id);
  await writing.objectStore("parts").delete([ENTRY, id]);
  await writing.objectStore("parts").delete(keysUnder(id));
}

async function evict(writing: Writing, keptId: string): Promise<void> {
  const untouched = (await readEntries(writing)).filter((entry) => !entry.isTouched && !isNewer(entry));
  for (const { id } of untouched.slice(MAX_UNTOUCHED)) if (id !== keptId) await remove(writing, id);
}

/** Newest first. */
export function listDrafts(): Promise<Entry[]> {
  return transact("readonly", readEntries);
}

export function loadDraft(id: string): Promise<Snapshot | undefined> {
  return transact("readonly", async (reading) => {
    const entry =
      (await readEntry(reading, id)) ?? (await readEntries(reading)).find(({ formerId }) => formerId === id);
    if (!entry) return undefined;
    if (isNewer(entry)) throw new NewerDraft();
    const [parts, range] = [reading.objectStore("parts"), keysUnder(entry.id)];
    const [keys, values] = await Promise.all([parts.getAllKeys(range), parts.getAll(range)]);
    const doc = Object.fromEntries(keys.map(([, field], index) => [field, values[index]])) as unknown as Doc;
    const draft = { id: entry.id, isBorrowed: entry.isBorrowed, lesson: entry.lesson };
    lastSeen.set(draft, { entry, doc });
    return { doc, draft, isTouched: entry.isTouched };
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

async function write(writing: Writing, { doc, draft, isTouched }: Snapshot, last?: Saved): Promise<Entry> {
  const stored = await readEntry(writing, draft.id);
  const isAsLastSeen = stored !== undefined && stored.revision === last?.entry.revision;
  // A tab of the first release may have the draft open, and would write over the parts under its id.
  const isFormat1 = last !== undefined && last.entry.format === undefined;
  const id = isFormat1 || (stored && !isAsLastSeen) ? newId() : draft.id;
  if (isFormat1 && isAsLastSeen) await remove(writing, draft.id);
  const isUpdate = isAsLastSeen && !isFormat1;
  await writeParts(writing, id, doc, isUpdate ? last?.doc : undefined);
  const entry: Entry = {
    ...draft,
    id,
    title: doc.setup.title ?? "",
    nodes: doc.names.length,
    savedAt: Date.now(),
    isTouched,
    revision: newId(),
    format: FORMAT,
    features: featuresOf(doc),
    formerId: isAsLastSeen ? (isFormat1 ? draft.id : stored.formerId) : undefined,
  };
  await writing.objectStore("parts").put(entry, [ENTRY, id]);
  if (!isUpdate) await evict(writing, id);
  return entry;
}

/**
 * If another tab has saved over the draft since this one saw it, the draft moves to a new id: both survive.
 * `force` writes even an unchanged draft, which may have been deleted meanwhile.
 */
export async function saveDraft(snapshot: Snapshot, force = false): Promise<void> {
  const { doc, draft, isTouched } = snapshot;
  const last = lastSeen.get(draft);
  if ((draft.isBorrowed || draft.isExample) && !isTouched && !last) return;
  if (last?.doc === doc && !force) return;
  const entry = await transact("readwrite", (writing) => write(writing, snapshot, last));
  draft.id = entry.id;
  lastSeen.set(draft, { entry, doc });
}
