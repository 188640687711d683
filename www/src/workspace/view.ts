/** How a document is looked at: what a reload brings back beside the document. */

import { batch } from "@preact/signals";
import type { Place } from "./playback";
import type { Tab } from "./screen";
import type { Workspace } from "./workspace";

export interface View {
  place?: Place;
  showsTables?: boolean;
  tab?: Tab;
  /** The selected router, whose table is the one on show. */
  focus?: number;
}

type Parts = Pick<Workspace, "screen" | "selection" | "timeline">;

export function currentView({ screen, selection, timeline }: Parts): View {
  const { step, hop, sendingStep } = timeline.playback.value;
  return {
    place: { step, hop, sendingStep },
    showsTables: screen.showsTables.value,
    tab: screen.tab.value,
    focus: selection.focus.value,
  };
}

/** What `view` leaves out stays as it is. */
export function applyView({ screen, selection, timeline }: Parts, { place, focus, ...panels }: View): void {
  batch(() => {
    screen.setScreen(panels);
    if (place) timeline.goTo(place);
    if (focus !== undefined) selection.select(focus);
  });
}
