import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { CloseButton } from "../../ui/buttons";
import { lazy } from "../../ui/lazy";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import { scopedTo } from "../../workspace/store";
import { shownLesson } from "./opening";

const LessonText = lazy(async () => (await import("./LessonText")).LessonText);

const hidden = perWorkspace((workspace) => {
  const { snapshot } = workspace.history;
  return scopedTo(
    computed(() => snapshot.value.draft),
    false,
  );
});

/** A lesson's text, or the note that the scenario's author left. */
export function Story(): JSX.Element | null {
  const workspace = useWorkspace();
  const { setup } = workspace.scenario;
  const { tab } = workspace.screen;
  const lesson = shownLesson(workspace);
  const [isHidden, hide] = hidden(workspace);
  const { title, note } = setup.value;
  // While the note is being written it is in view already.
  const showsNote = Boolean(note) && tab.value !== "edit";
  if ((!lesson && !showsNote) || isHidden.value) return null;

  return (
    <section class="story stack" aria-label={lesson ? "Lesson" : "Note"}>
      <div class="row spread">
        <h2>{lesson?.title ?? title ?? "Note"}</h2>
        <CloseButton label="Hide the text" run={() => hide(true)} />
      </div>
      {showsNote && <p class="note">{note}</p>}
      {lesson && <LessonText lesson={lesson} />}
    </section>
  );
}
