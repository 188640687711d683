/**
 * What a reload brings back beside the draft: the moment, the open panels, and Present. It changes too often for
 * the browser's history, which limits how often an entry is rewritten, so it is kept in the tab's session storage.
 */

import { applyView, currentView, type View } from "../../workspace/view";
import type { Workspace } from "../../workspace/workspace";

const KEY = "waylay-view";

export interface TabView {
  view: View;
  isPresenting: boolean;
}

export function tabView(workspace: Workspace): TabView {
  const { isPresenting } = workspace.screen;
  return { view: currentView(workspace), isPresenting: isPresenting.value };
}

export function restoreView(workspace: Workspace, left: TabView): void {
  const { setScreen } = workspace.screen;
  // A lesson's step may have selected a router that the user has since let go.
  workspace.selection.select();
  applyView(workspace, { tab: undefined, ...left.view });
  setScreen({ isPresenting: left.isPresenting });
}

export function leaveViewAt(entry: string | undefined, left: TabView): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ entry, ...left }));
  } catch {
    // Without storage, a reload opens on the usual view.
  }
}

/** Nothing unless the page is being loaded again on the same entry of the browser's history. */
export function viewLeftAt(entry: string | undefined): TabView | undefined {
  try {
    const left = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
    return entry !== undefined && left.entry === entry ? left : undefined;
  } catch {
    return undefined;
  }
}
