import { computed } from "@preact/signals";
import type { CostPreview } from "../engine/pkg/waylay";
import { isInEffect, type Snapshot } from "./history";
import { store } from "./store";

const BRIEF_MS = 6000;

export interface Action {
  label: string;
  run: () => void;
}

/** A file's numbers, which become costs if the user accepts one column of them. */
export interface CostOffer {
  preview: CostPreview;
  accept: (column: string) => void;
}

export interface Notice {
  /** A notice replaces any earlier one on its topic. */
  topic: string;
  /** An "info" with nothing but its text is dismissed after a few seconds. */
  tone: "info" | "warning" | "error";
  text: string;
  details?: string[];
  actions?: Action[];
  costOffer?: CostOffer;
  /** The step that it reports. The notice is hidden while that step is undone. */
  step?: Snapshot;
}

const { posted, announcement, update } = store({ posted: [] as Notice[], announcement: "" });

export const notices = computed(() => posted.value.filter(({ step }) => !step || isInEffect(step)));

export { announcement };

/** Says something to screen readers alone. */
export function announce(text: string): void {
  update({ announcement: text });
}

export function dismiss(topic: string): void {
  update({ posted: posted.peek().filter((notice) => notice.topic !== topic) });
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  update({ posted: [...posted.peek(), notice] });
  if (notice.tone === "info" && !notice.details?.length && !notice.actions?.length && !notice.costOffer) {
    setTimeout(() => posted.peek().includes(notice) && dismiss(notice.topic), BRIEF_MS);
  }
}

/** A handler for failed work, whose notice begins with `failure`. Cancelled work needs none. */
export function reporting(failure: string): (error: unknown) => void {
  return (error) => {
    if (error instanceof DOMException && error.name === "AbortError") return;
    const cause = error instanceof Error ? error.message : error;
    notify({ topic: "outcome", tone: "error", text: `${failure}: ${cause}.` });
  };
}
