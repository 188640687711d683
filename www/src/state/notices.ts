import { signal } from "@preact/signals";

const BRIEF_MS = 6000;

export interface Action {
  label: string;
  run: () => void;
}

export interface Notice {
  /** A notice replaces any earlier one on its topic. */
  topic: string;
  /** Good news with nothing more to read or do leaves by itself. */
  tone: "info" | "warning" | "error";
  text: string;
  details?: string[];
  actions?: Action[];
}

export const notices = signal<Notice[]>([]);

/** The last thing said to screen readers alone. */
export const announcement = signal("");

export function dismiss(topic: string): void {
  notices.value = notices.peek().filter((notice) => notice.topic !== topic);
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  notices.value = [...notices.peek(), notice];
  if (notice.tone === "info" && !notice.details?.length && !notice.actions?.length) {
    setTimeout(() => notices.peek().includes(notice) && dismiss(notice.topic), BRIEF_MS);
  }
}
