import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { setup } from "../state/document";
import { type Draft, snapshot } from "../state/history";
import { currentLesson } from "../state/lesson";
import { tab } from "../state/modes";
import { CloseButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";

const LessonText = lazy(async () => (await import("./LessonText")).LessonText);

const draft = computed(() => snapshot.value.draft);
const closedFor = signal<Draft | undefined>(undefined);

/** A lesson's text, or the note that the scenario's author left. */
export function Story(): JSX.Element | null {
  const lesson = currentLesson.value;
  const { title, note } = setup.value;
  // While the note is being written it is in view already.
  const showsNote = Boolean(note) && tab.value !== "edit";
  if ((!lesson && !showsNote) || closedFor.value === draft.value) return null;
  const close = (): void => {
    closedFor.value = draft.value;
  };
  return (
    <section class="story stack" aria-label={lesson ? "Lesson" : "Note"}>
      <div class="row spread">
        <h2>{lesson?.title ?? title ?? "Note"}</h2>
        <CloseButton label="Hide the text" run={close} />
      </div>
      {showsNote && <p class="note">{note}</p>}
      {lesson && <LessonText lesson={lesson} />}
    </section>
  );
}
