import { signal } from "@preact/signals";

/** Large type, and no editing tools. */
export const isPresenting = signal(false);

/** In an iframe on someone's page: nothing is saved, and the address is left alone. */
export const isEmbedded: boolean =
  new URLSearchParams(location.hash.slice(1)).has("embed") ||
  new URLSearchParams(location.search).has("embed");

export type DialogName = "rename" | "table" | "paste" | "generate" | "share" | "drafts" | "help";

export const dialog = signal<DialogName | undefined>(undefined);

export function showDialog(name?: DialogName): void {
  dialog.value = name;
}
