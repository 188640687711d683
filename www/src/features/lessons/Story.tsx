import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { CloseButton, CommandButton } from "../../ui/buttons";
import { Scroller } from "../../ui/Scroller";
import { useWorkspace } from "../../workspace/context";
import type { Step } from "../../workspace/lesson";
import { perWorkspace } from "../../workspace/scoped";
import { scopedTo } from "../../workspace/store";
import { costCommands } from "../costs/commands";
import { currentStep, mayShowStep, openLessonOf } from "./current";
import { LazyMarkdown } from "./lazyText";

/** Whether the user has hidden the text. It stays hidden from step to step, and from lesson to lesson. */
export const textHiding = perWorkspace(({ history }) =>
  scopedTo(
    computed(() => history.snapshot.value.lesson !== undefined || history.snapshot.value.draft),
    false,
  ),
);

function StepText({ step }: { step: Step }): JSX.Element {
  const workspace = useWorkspace();
  if (!(step.unit_costs && workspace.scenario.hasCosts.value)) return <LazyMarkdown text={step.text} />;
  return (
    <div class="prose">
      <p>This lesson is about links that all cost 1. With other costs, what it says need not hold.</p>
      <CommandButton command={costCommands(workspace).unitCosts} />
    </div>
  );
}

/** The text of a lesson's step, or the note that the scenario's author left. */
export function Story(): JSX.Element | null {
  const workspace = useWorkspace();
  const [isHidden, hide] = textHiding(workspace);
  const [lesson, step] = [
    openLessonOf(workspace),
    mayShowStep(workspace) ? currentStep(workspace) : undefined,
  ];
  const { title, note } = workspace.scenario.setup.value;
  // While the note is being written it is in view already.
  const showsNote = Boolean(note) && workspace.screen.tab.value !== "edit";
  if ((!step && !showsNote) || isHidden.value) return null;
  return (
    <section class="story" aria-label={step ? "Lesson" : "Note"}>
      <div class="row spread">
        <h2>{step ? (step.title ?? lesson?.document.title) : (title ?? "Note")}</h2>
        <CloseButton label="Hide the text" run={() => hide(true)} />
      </div>
      <Scroller key={step} label="the text">
        <div aria-live="polite">{step && <StepText step={step} />}</div>
        {showsNote && <p class="note">{note}</p>}
      </Scroller>
    </section>
  );
}
