import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { CommandButton } from "../../ui/buttons";
import { shortened } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import type { OpenLesson, Step, StepView } from "../../workspace/lesson";
import { momentInWords } from "../../workspace/moment";
import { LazyMarkdown } from "../lessons/lazyText";
import { MAX_TEXT, MAX_TITLE } from "../lessons/packing";
import { Fold } from "../screen/Fold";
import { StepChoices } from "./StepChoices";
import { changeStep, leaveStep, retitleLesson, writingCommands } from "./writing";

/** Plain text looks the same once set, and needs no preview. */
const HAS_MARKUP = /[*_$`#>[|\\]|^\s*(-|\d+\.) /m;

function firstWords({ title, text }: Step): string {
  const words = text.replace(/\$+[^$]*[\\_^][^$]*\$+|^\|.*/gm, "…").replace(/[*`#>]/g, "");
  return title ?? (shortened(words.trim(), 80) || "No text yet");
}

function openingInWords({ at = {}, predict }: StepView = {}): string {
  if (predict) return "Opens as an exercise.";
  const message =
    at.hop === undefined
      ? ""
      : at.hop === 0
        ? ", with the message about to leave"
        : `, with the message at hop ${at.hop}`;
  return `Opens ${at.round === undefined ? "" : "at "}${momentInWords({ phase: at.phase ?? 0, round: at.round })}${message}.`;
}

function StepForm({
  step,
  index,
  isChanged,
}: {
  step: Step;
  index: number;
  isChanged: boolean;
}): JSX.Element {
  const workspace = useWorkspace();
  const { updateStep, duplicateStep, deleteStep, moveStepUp, moveStepDown } = writingCommands(workspace);
  const field = useRef<HTMLTextAreaElement>(null);
  // A step that was just added is there to be typed in.
  useLayoutEffect(() => {
    field.current?.closest("li")?.scrollIntoView({ block: "nearest" });
    if (step.text === "") field.current?.focus();
  }, [index]);
  return (
    <div class="stack">
      <div class="row spread">
        <b class="spacer">Step {index + 1}</b>
        <CommandButton class="quiet small" command={moveStepUp} />
        <CommandButton class="quiet small" command={moveStepDown} />
      </div>
      <textarea
        ref={field}
        rows={5}
        aria-label="Text of the step"
        placeholder="Say what the class sees. **Bold**, lists and $maths$ work."
        maxLength={MAX_TEXT}
        value={step.text}
        onInput={(event) => changeStep(workspace, { text: event.currentTarget.value }, "text")}
      />
      {HAS_MARKUP.test(step.text) && <LazyMarkdown text={step.text} />}
      <p class="muted">
        {isChanged
          ? "The network has changed. Add it as the next step, or update this one."
          : openingInWords(step.view)}
      </p>
      <div class="row">
        {[updateStep, duplicateStep, deleteStep].map((command) => (
          <CommandButton key={command.label} class="small" command={command} />
        ))}
      </div>
      <Fold title="What students get">
        <StepChoices step={step} />
      </Fold>
    </div>
  );
}

/** The lesson's steps, with the current one open. The rest of the page is where a step is set up. */
export function LessonEditor({ lesson }: { lesson: OpenLesson }): JSX.Element {
  const workspace = useWorkspace();
  const { addStep, preview } = writingCommands(workspace);
  const { title, steps } = lesson.document;
  return (
    <section class="lesson-editor" aria-label="Lesson editor">
      <input
        aria-label="Title of the lesson"
        maxLength={MAX_TITLE}
        value={title}
        onInput={(event) => retitleLesson(workspace, event.currentTarget.value)}
      />
      <ol aria-label="Steps">
        {steps.map((step, index) =>
          index === lesson.step ? (
            <li key="current" aria-current="step">
              <StepForm step={step} index={index} isChanged={lesson.isChanged} />
            </li>
          ) : (
            <li key={index}>
              <button type="button" class="quiet" onClick={() => leaveStep(workspace, { step: index })}>
                <b>{index + 1}</b> <span class="clipped">{firstWords(step)}</span>
              </button>
            </li>
          ),
        )}
      </ol>
      <div class="stack">
        {steps.length === 0 && (
          <p>
            Set the screen up as the class should see it: the network, the round, the table. Then press “Add
            step”, and type what you want to say.
          </p>
        )}
        <div class="row">
          <CommandButton class="primary" command={addStep} />
          <CommandButton command={preview} />
        </div>
      </div>
    </section>
  );
}
