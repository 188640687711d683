/** Drafts in IndexedDB. The stored shape is a released format: see docs/sharing.md. */

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Doc } from "../engine/pkg/waylay";
import { type Draft, newId, type Sheet } from "../state/history";

const VERSION = 1;

/** Networks that were only looked at are kept for a reload, and then make room. Changed ones stay. */
const MOST_UNTOUCHED = 5;

const PARTS = ["names", "links", "positions", "setup"] as const;

export interface Entry extends Draft {
  title: string;
  nodes: number;
  savedAt: number;
  isTouched: boolean;
  /** Differs for every save, so that a tab notices another tab's. */
  revision: string;
}

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  /** Apart, so that marking a colluder does not write half a million links again. */
  parts: { key: [string, keyof Doc]; value: Doc[keyof Doc] };
}

/** What this tab last read or wrote for each draft. */
const known = new WeakMap<Draft, { revision: string; doc: Doc }>();

let opened: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  opened ??= openDB<Schema>("waylay", VERSION, {
    upgrade(fresh) {
      fresh.createObjectStore("entries", { keyPath: "id" });
      fresh.createObjectStore("parts");
    },
  });
  return opened;
}

/** Newest first. */
export async function listDrafts(): Promise<Entry[]> {
  return (await (await database()).getAll("entries")).sort((a, b) => b.savedAt - a.savedAt);
}

export async function loadDraft(id: string): Promise<Sheet | undefined> {
  const reading = (await database()).transaction(["entries", "parts"]);
  const [entry, ...parts] = await Promise.all([
    reading.objectStore("entries").get(id),
    ...PARTS.map((part) => reading.objectStore("parts").get([id, part])),
  ]);
  if (!entry) return undefined;
  const doc = Object.fromEntries(PARTS.map((part, index) => [part, parts[index]])) as unknown as Doc;
  const draft = { id, isBorrowed: entry.isBorrowed, lesson: entry.lesson };
  known.set(draft, { revision: entry.revision, doc });
  return { doc, draft, isTouched: entry.isTouched };
}

export async function deleteDraft(id: string): Promise<void> {
  const writing = (await database()).transaction(["entries", "parts"], "readwrite");
  await Promise.all([
    writing.objectStore("entries").delete(id),
    ...PARTS.map((part) => writing.objectStore("parts").delete([id, part])),
    writing.done,
  ]);
}

/** If another tab has saved over the draft since this one saw it, the draft moves to a new id: both survive. */
export async function saveDraft({ doc, draft, isTouched }: Sheet): Promise<void> {
  let last = known.get(draft);
  if (last?.doc === doc || ((draft.isBorrowed || draft.isExample) && !isTouched && !last)) return;
  const writing = (await database()).transaction(["entries", "parts"], "readwrite");
  const revision = newId();
  const write = async (): Promise<void> => {
    const stored = await writing.objectStore("entries").get(draft.id);
    if (stored?.revision !== last?.revision) {
      if (stored) draft.id = newId();
      last = undefined;
    }
    const entry = {
      ...draft,
      title: doc.setup.title ?? "",
      nodes: doc.names.length,
      savedAt: Date.now(),
      isTouched,
      revision,
    };
    const changed = PARTS.filter((part) => doc[part] !== last?.doc[part]);
    await Promise.all(
      changed.map(async (part) => writing.objectStore("parts").put(doc[part], [draft.id, part])),
    );
    await writing.objectStore("entries").put(entry);
  };
  // Half a draft must never be committed.
  const undoAll = (error: unknown): never => {
    if (!writing.error) writing.abort();
    throw error;
  };
  await Promise.all([write().catch(undoAll), writing.done]);
  known.set(draft, { revision, doc });
  if (last) return;
  const untouched = (await listDrafts()).filter((entry) => !entry.isTouched);
  for (const { id } of untouched.slice(MOST_UNTOUCHED)) await deleteDraft(id);
}
