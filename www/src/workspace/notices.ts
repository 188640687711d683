import { computed, type ReadonlySignal } from "@preact/signals";
import { store } from "./store";

/** How long a notice stays that has nothing to read on, or to press. */
export const BRIEF_MS = 6000;

export interface NoticeAction {
  label: string;
  run: () => void;
}

export interface Notice {
  /** A notice replaces any earlier one on its topic. */
  topic: string;
  /** An "info" with nothing but its text is dismissed after a few seconds. */
  tone: "info" | "warning" | "error";
  text: string;
  details?: string[];
  actions?: NoticeAction[];
  /** The notice is hidden while this is false, as when the edit that it reports is undone. */
  isCurrent?: () => boolean;
}

export interface Notices {
  shownNotices: ReadonlySignal<Notice[]>;
  notify: (notice: Notice) => void;
  dismiss: (topic: string) => void;
  /** A handler for failed work, whose notice begins with `failure`. Cancelled work needs none. */
  reporting: (failure: string) => (error: unknown) => void;
  announcement: ReadonlySignal<string>;
  /** Says something to screen readers alone. */
  announce: (text: string) => void;
}

export function createNotices(): Notices {
  const { posted, announcement, update } = store({ posted: [] as Notice[], announcement: "" });
  const others = (topic: string): Notice[] => posted.peek().filter((notice) => notice.topic !== topic);
  const dismiss = (topic: string): void => update({ posted: others(topic) });

  function notify(notice: Notice): void {
    update({ posted: [...others(notice.topic), notice] });
    if (notice.tone === "info" && !notice.details?.length && !notice.actions?.length)
      setTimeout(() => posted.peek().includes(notice) && dismiss(notice.topic), BRIEF_MS);
  }

  return {
    shownNotices: computed(() => posted.value.filter(({ isCurrent }) => isCurrent?.() ?? true)),
    notify,
    dismiss,
    reporting: (failure) => (error) => {
      if (error instanceof DOMException && error.name === "AbortError") return;
      const cause = error instanceof Error ? error.message : error;
      notify({ topic: "outcome", tone: "error", text: `${failure}: ${cause}.` });
    },
    announcement,
    announce: (text) => update({ announcement: text }),
  };
}
