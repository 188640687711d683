/**
 * The address bar. A history entry names the draft that it shows, so that Back and reload return to
 * it; its fragment is there only while it still describes what is on screen.
 */

import { effect } from "@preact/signals";
import { lessonCalled } from "../lessons";
import { type Doc, doc } from "../state/document";
import { EXAMPLE } from "../state/example";
import { arrivals, freshSheet, record, remembered, type Sheet, sheet } from "../state/history";
import { fetchSource, importSheet } from "../state/importing";
import { isEmbedded, isPresenting } from "../state/modes";
import { dismiss, type Notice, notify } from "../state/notices";
import { lessonSheet, readLink, readScenario, show } from "../state/opening";
import { runTask, type TaskTools } from "../state/tasks";
import { reporting } from "../state/workers";
import { keepSaved } from "./autosave";
import { DatabaseBusy } from "./database";
import { listDrafts, loadDraft, NewerDraft } from "./store";

/** The document that the fragment describes. */
let described: Doc | undefined;
let isNavigating = false;

/** The page's own address, with no fragment. */
export function pageAddress(): string {
  return location.href.split("#")[0];
}

function updateHistory(): void {
  if (isEmbedded || isNavigating || arrivals.peek() === 0) return;
  const state = { draft: sheet.peek().draft.id };
  const isOutdated = location.hash !== "" && doc.peek() !== described;
  // Someone's link keeps its own entry, so that Back shows it as it was sent.
  if (isOutdated && !history.state?.draft) history.pushState(state, "", pageAddress());
  else if (isOutdated) history.replaceState(state, "", pageAddress());
  else if (location.hash === "" && history.state?.draft !== state.draft) history.replaceState(state, "");
}

export function showInAddressBar(link: string, shown: Doc): void {
  if (isEmbedded || shown !== doc.peek()) return;
  described = shown;
  history.replaceState({ draft: sheet.peek().draft.id }, "", link);
}

async function linkedSheet(
  fragment: URLSearchParams,
  tools: TaskTools,
): Promise<{ sheet: Sheet; notice?: Notice } | undefined> {
  const [code, lessonId, address] = ["s", "lesson", "url"].map((key) => fragment.get(key));
  if (code !== null) return { sheet: freshSheet(await readLink(code, tools), { isBorrowed: true }) };
  if (address !== null) return importSheet(await fetchSource(address, tools), {}, tools);
  if (lessonId !== null) {
    const lesson = lessonCalled(lessonId);
    if (!lesson) throw new Error("it names a lesson that this version of Waylay does not have");
    return { sheet: await lessonSheet(lesson, true, tools) };
  }
  if ([...fragment.keys()].some((key) => key !== "embed" && key !== "present")) {
    throw new Error("it was cut short or altered, and holds no scenario");
  }
  return undefined;
}

/** Storage that is switched off holds no work, so only the other failures need a word. */
function reportUnread(error: unknown): undefined {
  if (error instanceof NewerDraft || error instanceof DatabaseBusy)
    notify({ topic: "draft", tone: "warning", text: `Your saved work was not opened: ${error.message}.` });
  return undefined;
}

async function storedSheet(id: string | undefined): Promise<Sheet | undefined> {
  return id === undefined ? undefined : (remembered(id) ?? loadDraft(id).catch(reportUnread));
}

/** The visitor's own latest work comes before their changes to someone's link. */
async function defaultSheet(): Promise<Sheet> {
  const drafts = isEmbedded ? [] : ((await listDrafts().catch(reportUnread)) ?? []);
  const latest = await storedSheet((drafts.find(({ isBorrowed }) => !isBorrowed) ?? drafts[0])?.id);
  return latest ?? freshSheet(await readScenario(EXAMPLE), { isExample: true });
}

async function navigate(): Promise<void> {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const address = location.href;
  isNavigating = true;
  dismiss("outcome");
  await runTask("Opening the link", "The link was not opened", async (tools) => {
    const kept = await storedSheet(history.state?.draft);
    const found = kept ? { sheet: kept } : await linkedSheet(fragment, tools);
    tools.signal.throwIfAborted();
    if (!found) return;
    described = found.sheet.doc;
    if (found.sheet.draft !== sheet.peek().draft) show(found.sheet);
    if (found.notice) notify(found.notice);
    if (fragment.has("present")) isPresenting.value = true;
  });
  if (location.href !== address) return;
  if (arrivals.peek() === 0) {
    const fallback = await defaultSheet().catch(reporting("Nothing could be opened"));
    if (fallback && arrivals.peek() === 0) {
      // A link that failed stays in the address bar, where it can be corrected.
      described = fallback.doc;
      record(fallback);
    }
  }
  isNavigating = false;
  if (location.hash === "") updateHistory();
}

/** Opens what the address names, and from then on keeps the address and the store in step. */
export function followAddress(): Promise<void> {
  window.addEventListener("popstate", () => void navigate());
  const first = navigate();
  effect(() => {
    sheet.value;
    updateHistory();
  });
  if (!isEmbedded) keepSaved(updateHistory);
  return first;
}
