import { computed, effect, signal } from "@preact/signals";
import type { Lesson } from "../lessons/lesson";
import { loadChunk } from "../ui/lazy";
import { snapshot } from "./history";

const loaded = signal<Lesson[]>([]);
const lessonId = computed(() => snapshot.value.draft.lesson);

/** All lessons, in order. A visit that opens none does not download them. */
export async function loadLessons(): Promise<Lesson[]> {
  const { LESSONS } = await loadChunk(() => import("../lessons"));
  loaded.value = LESSONS;
  return LESSONS;
}

/** The lesson that the scenario on screen began as. */
export const currentLesson = computed(() => loaded.value.find(({ id }) => id === lessonId.value));

// Saved work opens without waiting for its lesson's text. `loadChunk` reports a failure.
effect(() => {
  if (lessonId.value !== undefined) loadLessons().catch(() => undefined);
});
