/**
 * The address bar. A history entry names the draft that it shows, so that Back and reload return to
 * it; its fragment is there only while it still describes what is on screen.
 */

import { effect } from "@preact/signals";
import { type Doc, doc } from "../state/document";
import { EXAMPLE } from "../state/example";
import { hasNetwork, newSnapshot, record, remembered, type Snapshot, snapshot } from "../state/history";
import { fetchSource, importSnapshot } from "../state/importing";
import { isEmbedded, setMode } from "../state/modes";
import { dismiss, type Notice, notify } from "../state/notices";
import { lessonSnapshot, readLink, readScenario, runOpening, show } from "../state/opening";
import { exerciseSnapshot, setPredicting } from "../state/predicting";
import { Task, type TaskContext } from "../state/tasks";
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
  if (isEmbedded || isNavigating || !hasNetwork.peek()) return;
  const state = { draft: snapshot.peek().draft.id };
  const isOutdated = location.hash !== "" && doc.peek() !== described;
  // Someone's link keeps its own entry, so that Back shows it as it was sent.
  if (isOutdated && !history.state?.draft) history.pushState(state, "", pageAddress());
  else if (isOutdated) history.replaceState(state, "", pageAddress());
  else if (location.hash === "" && history.state?.draft !== state.draft) history.replaceState(state, "");
}

export function showInAddressBar(link: string, shown: Doc): void {
  if (isEmbedded || shown !== doc.peek()) return;
  described = shown;
  history.replaceState({ draft: snapshot.peek().draft.id }, "", link);
}

async function linkedSnapshot(
  fragment: URLSearchParams,
  task: TaskContext,
): Promise<{ snapshot: Snapshot; notice?: Notice } | undefined> {
  const [code, lessonId, address, exercise] = ["s", "lesson", "url", "exercise"].map((key) =>
    fragment.get(key),
  );
  if (code !== null) return { snapshot: newSnapshot(await readLink(code, task), { isBorrowed: true }) };
  if (address !== null) return importSnapshot(await fetchSource(address, task), {}, task);
  if (lessonId !== null) return { snapshot: await lessonSnapshot(lessonId, true, task) };
  if (exercise !== null) return { snapshot: await exerciseSnapshot(exercise, true, task) };
  if ([...fragment.keys()].some((key) => !["embed", "present", "predict"].includes(key))) {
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

async function storedSnapshot(id: string | undefined): Promise<Snapshot | undefined> {
  return id === undefined ? undefined : (remembered(id) ?? loadDraft(id).catch(reportUnread));
}

/** The visitor's own latest work comes before their changes to someone's link. */
async function defaultSnapshot(task: TaskContext): Promise<Snapshot> {
  const drafts = isEmbedded ? [] : ((await listDrafts().catch(reportUnread)) ?? []);
  const latest = await storedSnapshot((drafts.find(({ isBorrowed }) => !isBorrowed) ?? drafts[0])?.id);
  return latest ?? newSnapshot(await readScenario(EXAMPLE, task), { isExample: true });
}

async function navigate(): Promise<void> {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const address = location.href;
  isNavigating = true;
  dismiss("outcome");
  await runOpening("Opening the link", "The link was not opened", async (task) => {
    const kept = await storedSnapshot(history.state?.draft);
    const found = kept ? { snapshot: kept } : await linkedSnapshot(fragment, task);
    task.signal.throwIfAborted();
    if (!found) return;
    described = found.snapshot.doc;
    if (found.snapshot.draft !== snapshot.peek().draft) show(found.snapshot);
    if (found.notice) notify(found.notice);
    if (fragment.has("present")) setMode({ isPresenting: true });
    if (fragment.has("predict") || fragment.has("exercise")) setPredicting(true);
  });
  if (location.href !== address) return;
  if (!hasNetwork.peek()) {
    const fallback = await new Task<Snapshot>({ failure: "Nothing could be opened" }).start(defaultSnapshot);
    if (fallback && !hasNetwork.peek()) {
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
    snapshot.value;
    updateHistory();
  });
  if (!isEmbedded) keepSaved(updateHistory);
  return first;
}
