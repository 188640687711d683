/**
 * The address bar. An entry of the browser's history names the draft that it shows, so that Back and reload return to
 * it. Its fragment is there only while it still describes what is on screen.
 */

import { perWorkspace } from "../../workspace/scoped";
import { newId, type Snapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { keepSaved } from "../drafts/autosave";
import { DatabaseBusy } from "../drafts/database";
import { lastShownId, loadDraft, NewerDraft } from "../drafts/store";
import { routeInAddress } from "../homework/route";
import { exampleSnapshot } from "../networks/opening";
import { builtInFragment } from "../writing/exporting";
import { openedByLink, pageAddress } from "./links";
import { leaveViewAt, restoreView, tabView, viewLeftAt } from "./tabView";

/** An entry's state. An entry for someone's link names no draft until the visitor changes something. */
interface EntryState {
  /** Tells this entry from the tab's others. */
  entry?: string;
  draft?: string;
}

interface Address {
  /** By entry, the action after which its fragment described the screen. */
  described: Map<string | undefined, symbol>;
  /** The navigation under way. Meanwhile the address is left alone. */
  navigation?: symbol;
}

const addressOf = perWorkspace((): Address => ({ described: new Map() }));

function entryState(): EntryState {
  return window.history.state ?? {};
}

function updateEntry(workspace: Workspace): void {
  const { isEmbedded } = workspace.screen;
  const { hasNetwork, snapshot } = workspace.history;
  const address = addressOf(workspace);
  if (isEmbedded || address.navigation || !hasNetwork.peek() || routeInAddress()) return;
  const [{ draft, action, isTouched }, state] = [snapshot.peek(), entryState()];
  const named = { entry: state.entry ?? newId(), draft: draft.id };
  const isOutdated = location.hash !== "" && address.described.get(state.entry) !== action;
  // Someone's link keeps its own entry, so that Back shows it as it was sent.
  if (isOutdated && !state.draft) window.history.pushState({ ...named, entry: newId() }, "", pageAddress());
  else if (isOutdated) window.history.replaceState(named, "", pageAddress());
  else if ((location.hash === "" || isTouched || state.draft) && state.draft !== draft.id)
    window.history.replaceState(named, "");
}

/** Has the fragment in the address bar count as a description of what is on screen. */
function markDescribed(workspace: Workspace): void {
  const { isEmbedded } = workspace.screen;
  const { snapshot } = workspace.history;
  if (isEmbedded) return;
  const entry = entryState().entry ?? newId();
  window.history.replaceState({ ...entryState(), entry }, "");
  addressOf(workspace).described.set(entry, snapshot.peek().action);
}

/** Gives what comes on screen next an entry of its own, so that Back returns to what is there now. */
export function beginEntry({ history }: Workspace): void {
  window.history.pushState({ entry: newId(), draft: history.snapshot.peek().draft.id }, "", pageAddress());
}

export function showInAddressBar(workspace: Workspace, link: string): void {
  const { isEmbedded } = workspace.screen;
  const { snapshot } = workspace.history;
  if (isEmbedded) return;
  const state = { entry: entryState().entry, draft: snapshot.peek().draft.id };
  // Someone's link keeps its own entry here too.
  if (location.hash !== "" && !entryState().draft)
    window.history.pushState({ ...state, entry: undefined }, "", link);
  else window.history.replaceState(state, "", link);
  markDescribed(workspace);
  keepView(workspace);
}

/** Storage that is switched off holds no work, so only the other failures need a word. */
function reportUnread(workspace: Workspace, error: unknown): undefined {
  const { notify } = workspace.notices;
  if (error instanceof NewerDraft || error instanceof DatabaseBusy)
    notify({ topic: "draft", tone: "warning", text: `Your saved work was not opened: ${error.message}.` });
  return undefined;
}

async function storedSnapshot(workspace: Workspace, id: string | undefined): Promise<Snapshot | undefined> {
  const { remembered } = workspace.history;
  return id === undefined
    ? undefined
    : (remembered(id) ?? loadDraft(id).catch((error) => reportUnread(workspace, error)));
}

/** What was last on screen in this browser, or else the example. */
async function defaultSnapshot(workspace: Workspace, task: TaskContext): Promise<Snapshot> {
  const { isEmbedded } = workspace.screen;
  const last = isEmbedded
    ? undefined
    : await storedSnapshot(workspace, await lastShownId().catch((error) => reportUnread(workspace, error)));
  return last ?? exampleSnapshot(task);
}

/** A page that was saved with a lesson opens on that, unless its address names something else. */
function fragmentToOpen(): string {
  const given = location.hash.slice(1);
  return /(^|&)(s|url|lesson|exercise)=/.test(given)
    ? given
    : [builtInFragment(), given].filter(Boolean).join("&");
}

async function openAddress(workspace: Workspace, task: TaskContext): Promise<void> {
  const { snapshot } = workspace.history;
  const { show } = workspace;
  const { setScreen } = workspace.screen;
  const [fragment, state] = [new URLSearchParams(fragmentToOpen()), entryState()];
  const isKnown = addressOf(workspace).described.has(state.entry);
  const kept = await storedSnapshot(workspace, state.draft);
  const found = kept ? { snapshot: kept } : await openedByLink(workspace, fragment, task);
  task.signal.throwIfAborted();
  if (!found) return;
  if (found.snapshot.draft !== snapshot.peek().draft) show(found.snapshot, found.view);
  if (fragment.has("present")) setScreen({ isPresenting: true });
  if (!(kept && isKnown)) markDescribed(workspace);
}

async function navigate(workspace: Workspace): Promise<void> {
  if (routeInAddress()) return;
  const { hasNetwork } = workspace.history;
  const { isEmbedded, showDialog } = workspace.screen;
  const { dismiss } = workspace.notices;
  const { newTask, runOpening } = workspace.tasks;
  const [address, navigation, isFirst] = [addressOf(workspace), Symbol(), !hasNetwork.peek()];
  const left = isFirst && !isEmbedded ? viewLeftAt(entryState().entry) : undefined;
  address.navigation = navigation;
  showDialog();
  dismiss("outcome");
  await runOpening("Opening the link", "The link was not opened", (task) => openAddress(workspace, task));
  if (address.navigation !== navigation) return;
  if (!hasNetwork.peek()) {
    const fallback = await newTask<Snapshot>({ failure: "Nothing could be opened" }).start((task) =>
      defaultSnapshot(workspace, task),
    );
    if (fallback && !hasNetwork.peek()) showBehindNotice(workspace, fallback);
  }
  if (address.navigation !== navigation) return;
  if (left) restoreView(workspace, left);
  address.navigation = undefined;
  // A link that failed stays in the address bar, where it can be corrected.
  if (location.hash !== "" && !address.described.has(entryState().entry)) markDescribed(workspace);
  updateEntry(workspace);
  keepView(workspace);
}

/** Shows a network without taking away the notice of why the link's own is not there. */
function showBehindNotice(workspace: Workspace, fallback: Snapshot): void {
  const { notify, shownNotices } = workspace.notices;
  const { show } = workspace;
  const failure = shownNotices.peek().find(({ topic }) => topic === "outcome");
  show(fallback);
  if (failure) notify(failure);
}

function keepView(workspace: Workspace): void {
  const { isEmbedded } = workspace.screen;
  const now = tabView(workspace);
  if (!isEmbedded && !addressOf(workspace).navigation) leaveViewAt(entryState().entry, now);
}

/** Opens what the address names, and from then on keeps the address and the store in step. */
export function followAddress(workspace: Workspace): Promise<void> {
  const { follow, lifetime } = workspace;
  const { snapshot } = workspace.history;
  const { isEmbedded } = workspace.screen;
  window.addEventListener("popstate", () => void navigate(workspace), { signal: lifetime });
  const first = navigate(workspace);
  follow(() => {
    snapshot.value;
    updateEntry(workspace);
    keepView(workspace);
  });
  if (!isEmbedded) keepSaved(workspace, () => updateEntry(workspace));
  return first;
}
