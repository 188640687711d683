import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { TableRow } from "../../engine/pkg/waylay";
import { CommandButton } from "../../ui/buttons";
import { DeliberateButton, useIsPastDoubleClick } from "../../ui/DeliberateButton";
import { Form } from "../../ui/Form";
import { useFocusOnMount } from "../../ui/focus";
import { capitalised, shortened } from "../../ui/format";
import type { ExerciseActivity } from "../../workspace/activity";
import { useWorkspace } from "../../workspace/context";
import type { Round } from "../../workspace/record";
import { distanceText, UNREACHABLE } from "../../workspace/routes";
import type { Workspace } from "../../workspace/workspace";
import { eventInWords } from "../messages/words";
import {
  askedRound,
  askedRouters,
  checkGuesses,
  currentExercise,
  exerciseCommands,
  guessFor,
  leaveMarks,
  markedRows,
  revealNextStep,
  typeGuess,
} from "./exercise";
import { explanation, explanationOfEvent } from "./marking";

/** Such as "round 3", or "event 2 (a sends)". */
function askedInWords(workspace: Workspace, { phase, round = 0 }: Round): string {
  const next = workspace.scenario.events.value[phase];
  return next ? `event ${phase + 1} (${eventInWords(workspace, next)})` : `round ${round + 1}`;
}

function Question({ now, typed }: { now: Round; typed: ExerciseActivity["typed"] }): JSX.Element {
  const workspace = useWorkspace();
  const { names, target } = workspace.scenario;
  const objection = useSignal<string | undefined>(undefined);
  const firstField = useFocusOnMount<HTMLInputElement>();
  // Check stands where "Go on" stood, so a double tap on that would hand in empty boxes.
  const isReady = useIsPastDoubleClick() || Object.keys(typed).length > 0;
  const submit = (): void => {
    if (isReady) objection.value = checkGuesses(workspace);
  };
  return (
    <Form class="stack" onSubmit={submit}>
      <p>
        What is each router's distance to <b>{shortened(names.value[target.value ?? 0], 24)}</b> after{" "}
        {askedInWords(workspace, now)}?
      </p>
      <div class="guesses">
        {askedRouters(workspace).map((node, place) => (
          <label key={node} class="field">
            <span class="clipped">{names.value[node]}</span>
            <input
              ref={place === 0 ? firstField : undefined}
              autocomplete="off"
              placeholder={distanceText(now.rowOf(node).belief)}
              value={typed[node] ?? ""}
              onInput={(event) => typeGuess(workspace, node, event.currentTarget.value)}
            />
          </label>
        ))}
      </div>
      <p class="objection" role="alert">
        {objection}
      </p>
      <div class="row">
        <button type="submit" class="primary" aria-disabled={!isReady}>
          Check
        </button>
        <small class="spacer">
          Leave a box empty if that router's distance does not change. Type inf for no route.
        </small>
      </div>
    </Form>
  );
}

function Marks({ asked, rows }: { asked: Round; rows: TableRow[] }): JSX.Element {
  const workspace = useWorkspace();
  const { names } = workspace.scenario;
  const { recordedRounds } = workspace.timeline;
  const guesses = new Map(
    askedRouters(workspace).map((node) => [node, guessFor(workspace, node) ?? UNREACHABLE]),
  );
  const why = (node: number, guess: number): string =>
    workspace.scenario.isByMessage.value
      ? explanationOfEvent(workspace, node, rows[node], asked.rowOf(node).belief)
      : explanation(workspace, node, guess, rows, recordedRounds.value?.infinity ?? Infinity);
  const right = [...guesses].filter(([node, guess]) => guess === rows[node].belief).length;
  return (
    <>
      <p role="status" data-testid="marks">
        {capitalised(askedInWords(workspace, asked))}:{" "}
        <b>{right === guesses.size ? "all right" : `${right} of ${guesses.size} right`}</b>.
      </p>
      <ul class="checks marks">
        {[...guesses].map(([node, guess]) => {
          const isRight = guess === rows[node].belief;
          return (
            <li key={node} class={isRight ? "holds" : "fails"}>
              <span>
                <b>
                  {shortened(names.value[node], 24)} {isRight ? "" : "is not "}
                  {distanceText(guess)}
                </b>
                {!isRight && `. ${why(node, guess)}`}
              </span>
            </li>
          );
        })}
      </ul>
      <DeliberateButton class="primary" run={() => leaveMarks(workspace)}>
        Go on
      </DeliberateButton>
    </>
  );
}

function Step(): JSX.Element | null {
  const workspace = useWorkspace();
  const { extent } = workspace.timeline;
  const { changes, isByMessage } = workspace.scenario;
  const [exercise, now] = [currentExercise(workspace), askedRound(workspace)];
  if (!exercise || !now) return null;
  const { answer: rows, status } = markedRows(workspace).state.value;
  if (exercise.isMarked && status === "failed")
    return <CommandButton command={{ label: "Mark it again", run: () => markedRows(workspace).resume() }} />;
  if (exercise.isMarked) return rows ? <Marks asked={now} rows={rows.flat()} /> : null;
  if (exercise.revealedStep === extent.value.finalStep)
    return <p role="status">That was the last {isByMessage.value ? "event" : "round"}.</p>;
  if (now.round !== undefined || isByMessage.value)
    return <Question key={exercise.revealedStep} now={now} typed={exercise.typed} />;
  return (
    <DeliberateButton class="primary" run={() => revealNextStep(workspace)}>
      Settled. On to change {now.phase + 1} of {changes.value.length}
    </DeliberateButton>
  );
}

export function Predict(): JSX.Element {
  const workspace = useWorkspace();
  const { extent, recordedRounds } = workspace.timeline;
  const exercise = currentExercise(workspace);
  const isOver =
    recordedRounds.value && exercise?.revealedStep === extent.value.finalStep && !exercise.isMarked;
  return (
    <>
      <h2>Predict the next {workspace.scenario.isByMessage.value ? "event" : "round"}</h2>
      <Step />
      {isOver && (
        <DeliberateButton run={exerciseCommands(workspace).exercise.run}>New exercise</DeliberateButton>
      )}
    </>
  );
}
