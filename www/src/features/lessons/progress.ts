/** Which built-in lessons have been followed to their last step in this browser. */

import { recall, remember } from "../../ui/preferences";

const KEY = "waylay-lessons-done";

export function lessonsDone(): Set<string> {
  return new Set(recall(KEY)?.split(" "));
}

export function markDone(id: string): void {
  remember(KEY, [...lessonsDone().add(id)].join(" "));
}
