/** What the page shows and how it takes clicks. None of it is saved. */

import { store } from "./store";

export type Tool = "collude" | "monitor" | "trace" | "draw" | "select" | "change";
export type Tab = "colluders" | "inspect" | "edit" | "experiment";
export type DialogName = "rename" | "costs" | "table" | "paste" | "generate" | "share" | "drafts" | "help";

export const {
  tool,
  tab,
  dialog,
  isPresenting,
  isPredicting,
  showsTables,
  update: setMode,
} = store({
  tool: "collude" as Tool,
  /** None is open at first. */
  tab: undefined as Tab | undefined,
  dialog: undefined as DialogName | undefined,
  /** Large type, and no editing tools. */
  isPresenting: false,
  /** Each round is hidden until its beliefs have been typed. */
  isPredicting: false,
  showsTables: false,
});

/** In an iframe on someone's page: nothing is saved, and the address is left alone. */
export const isEmbedded: boolean =
  new URLSearchParams(location.hash.slice(1)).has("embed") ||
  new URLSearchParams(location.search).has("embed");

export function showDialog(name?: DialogName): void {
  setMode({ dialog: name });
}
