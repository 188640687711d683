import { signal } from "@preact/signals";

/** A file of the site did not arrive: the connection is down, or a later release has replaced it. */
export class MissingFile extends Error {}

/** The latest one that held up something the user asked for. */
export const missingFile = signal<MissingFile | undefined>(undefined);

/** Passes a failure on, after noting it in `missingFile` if it is one. */
export function reportMissing(error: unknown): never {
  if (error instanceof MissingFile) missingFile.value = error;
  throw error;
}
