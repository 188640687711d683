import { computed } from "@preact/signals";
import { lessonCalled } from "../lessons";
import { snapshot } from "./history";

/** The lesson that the scenario on screen began as. */
export const currentLesson = computed(() => lessonCalled(snapshot.value.draft.lesson));
