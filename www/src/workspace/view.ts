/** How a document is looked at: what a link, a step of a lesson and a reload bring beside the document. */

import { batch } from "@preact/signals";
import type { Point } from "./playback";
import type { Tab } from "./screen";
import type { Workspace } from "./workspace";

export interface View {
  at?: Point;
  wantsTable?: boolean;
  showsAllTables?: boolean;
  tab?: Tab;
  /** The selected router, whose table is the one on show. */
  focus?: number;
}

type Parts = Pick<Workspace, "screen" | "selection" | "timeline">;

export function currentView({ screen, selection, timeline }: Parts): View {
  return {
    at: timeline.point.value,
    wantsTable: screen.wantsTable.value,
    showsAllTables: screen.showsAllTables.value,
    tab: screen.tab.value,
    focus: selection.focus.value,
  };
}

/** What `view` leaves out stays as it is. */
export function applyView({ screen, selection, timeline }: Parts, { at, focus, ...panels }: View): void {
  batch(() => {
    screen.setScreen(panels);
    if (at) timeline.goTo(at);
    if (focus !== undefined) selection.select(focus);
  });
}
