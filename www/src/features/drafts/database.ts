/** The connection to IndexedDB. */

import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";

/** A request to open gets no event while it waits behind another tab's blocked upgrade or deletion. */
const MAX_WAIT_MS = 5000;

interface Schema extends DBSchema {
  entries: { key: string; value: unknown };
  parts: { key: [string, string]; value: unknown };
}

type Database = IDBPDatabase<Schema>;

const STORES: ["entries", "parts"] = ["entries", "parts"];

export type Transaction<Mode extends IDBTransactionMode> = IDBPTransaction<Schema, typeof STORES, Mode>;

/** The database may answer later. */
export class DatabaseBusy extends Error {
  constructor() {
    super("another tab holds this browser's storage; close Waylay's other tabs");
  }
}

let connection: Promise<Database> | undefined;

function forget(closed: Promise<Database>): void {
  if (connection === closed) connection = undefined;
}

function connect(): Promise<Database> {
  // Asking for no version never starts an upgrade, which a tab that knows only format 1 would block for good.
  const opening: Promise<Database> = openDB<Schema>("waylay", undefined, {
    upgrade(created) {
      created.createObjectStore("entries", { keyPath: "id" });
      created.createObjectStore("parts");
    },
    blocking(_current, _wanted, event) {
      (event.target as IDBDatabase).close();
      forget(opening);
    },
    terminated: () => forget(opening),
  });
  opening.catch(() => forget(opening));
  return opening;
}

function inTime(opening: Promise<Database>): Promise<Database> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new DatabaseBusy()), MAX_WAIT_MS);
    opening.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Safari reports a connection that it has dropped as an `UnknownError`. */
function isDisconnection(error: unknown): boolean {
  return error instanceof DOMException && ["InvalidStateError", "UnknownError"].includes(error.name);
}

/** Commits all of `work` or none of it. If the connection was closed, `work` runs again on a new one. */
export async function transact<Mode extends IDBTransactionMode, Result>(
  mode: Mode,
  work: (transaction: Transaction<Mode>) => Promise<Result>,
  mayRetry = true,
): Promise<Result> {
  connection ??= connect();
  const opening = connection;
  const database = await inTime(opening);
  try {
    const transaction = database.transaction(STORES, mode);
    const rollBack = (error: unknown): never => {
      if (!transaction.error) transaction.abort();
      throw transaction.error ?? error;
    };
    const [result] = await Promise.all([work(transaction).catch(rollBack), transaction.done]);
    return result;
  } catch (error) {
    if (!mayRetry || !isDisconnection(error)) throw error;
    database.close();
    forget(opening);
    return transact(mode, work, false);
  }
}
