import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { SetAssignment, StudentVersion } from "../../engine/pkg/waylay";
import { DeliberateButton } from "../../ui/DeliberateButton";
import { Form } from "../../ui/Form";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import type { TaskContext } from "../../workspace/task";
import { download } from "../exporting/download";
import { fileName } from "../exporting/fileName";
import { type Answering, createAnswering, MAX_NAME_LENGTH, meanScore } from "./answering";
import { CopyButton } from "./CopyButton";
import { askedCells, mistakesOf, QuestionView, wholePercent } from "./QuestionView";
import { readAssignment } from "./setting";

interface Props {
  answering: Answering;
}

/** Only for a hint before handing in. The engine's `read_distance` decides the marks. */
const DISTANCE_OR_EMPTY = /^(\d*|∞|inf|infinity|infinite|oo|[-–—])$/i;

function NameForm({ answering: { assignment, begin } }: Props): JSX.Element {
  const name = useSignal("");
  return (
    <Form class="card stack" onSubmit={() => void begin(name.value.trim())}>
      <label class="stack">
        {assignment.practice
          ? "Your name, or any word"
          : "Your name or student number, as your teacher has asked for it"}
        <input
          required
          maxLength={MAX_NAME_LENGTH}
          autocomplete="name"
          value={name}
          onInput={(event) => {
            name.value = event.currentTarget.value;
          }}
        />
      </label>
      <p class="muted">It decides your version of the questions. Letter case and spaces do not matter.</p>
      <div class="row">
        <button type="submit" class="primary">
          Start
        </button>
      </div>
    </Form>
  );
}

function HandInCard({ answering, version }: Props & { version: StudentVersion }): JSX.Element {
  const workspace = useWorkspace();
  const { assignment, work, handIn, finish, reopen } = answering;
  const packed = handIn.answer.value;
  if (work.value?.time === undefined) {
    const empty = version.questions.flatMap(({ sheet }, question) =>
      askedCells(sheet).filter(({ index }) => !work.value?.answers[question]?.[index]?.trim()),
    );
    const unreadable = version.questions.flatMap(({ sheet }, question) =>
      askedCells(sheet).flatMap(({ index, choices, label }) => {
        const answer = (work.value?.answers[question]?.[index] ?? "").normalize("NFKC").trim();
        return choices.length > 0 || DISTANCE_OR_EMPTY.test(answer)
          ? []
          : `“${answer}” (question ${question + 1}, ${label})`;
      }),
    );
    return (
      <section class="card row" aria-label="Handing in">
        <button type="button" class="primary" onClick={finish}>
          Hand in
        </button>
        <span class="muted">
          {empty.length > 0 ? `Still empty: ${plural(empty.length, "cell")}.` : "Every cell is filled in."}
        </span>
        {unreadable.length > 0 && (
          <span class="objection">Neither a whole number nor ∞: {unreadable.join(", ")}.</span>
        )}
      </section>
    );
  }
  const save = (file: string): void =>
    download(
      workspace,
      file,
      fileName(assignment.title || "homework", work.value?.student ?? "", ".answers.json"),
      "application/json",
    );
  return (
    <section class="card stack" aria-label="Handing in">
      <h3>
        <span role="status">One step is left: give your teacher the file or the code</span>
      </h3>
      <p>Nothing is sent from this page. Both hold your name and your answers.</p>
      {packed && (
        <>
          <div class="row">
            <DeliberateButton class="primary" run={() => save(packed.file)}>
              Save the file
            </DeliberateButton>
            <CopyButton label="Copy the code" text={packed.code} />
          </div>
          <textarea class="code" readOnly rows={4} aria-label="Your code" value={packed.code} />
        </>
      )}
      <div class="row">
        <button type="button" class="small" onClick={reopen}>
          Change my answers
        </button>
        <span class="muted">Then hand in again: the later one counts.</span>
      </div>
    </section>
  );
}

function PracticeResult({ answering, marked }: Props & { marked: StudentVersion }): JSX.Element {
  const slips = marked.questions.map(({ sheet }, at) => ({
    number: at + 1,
    labels: mistakesOf(sheet).map(({ label }) => label),
  }));
  const tryAnother = (): void => {
    answering.tryAnother();
    window.scrollTo(0, 0);
  };
  return (
    <section class="card stack" aria-label="Your result">
      <h3>
        <span role="status">Your score: {wholePercent(meanScore(marked))}</span>
      </h3>
      <ul class="explanations">
        {slips.map(({ number, labels }) => (
          <li key={number}>
            Question {number}:{" "}
            {labels.length > 0
              ? `look again at ${labels.slice(0, 6).join(", ")}${labels.length > 6 ? ", …" : ""}`
              : "no mistakes"}
          </li>
        ))}
      </ul>
      <div class="row">
        <button type="button" onClick={tryAnother}>
          Try another version
        </button>
      </div>
    </section>
  );
}

function Questions({ answering }: Props): JSX.Element | null {
  const { assignment, work, isKept, check, leave, type } = answering;
  const [version, marked, own] = [answering.version.answer.value, answering.marked.answer.value, work.value];
  if (!own) return <NameForm answering={answering} />;
  if (!version) return null;
  return (
    <>
      <p class="row">
        <span>
          The version of <strong>{own.student}</strong>.{" "}
          {isKept.value ? (
            "Your answers are kept in this browser."
          ) : (
            <span class="objection">This browser keeps nothing, so a reload loses your answers.</span>
          )}
        </span>
        <button type="button" class="small" onClick={leave}>
          Not you?
        </button>
      </p>
      {[...version.questions.entries()].map(([at, question]) => {
        const isChecked = own.checked.includes(at);
        const result = isChecked ? marked?.questions[at] : undefined;
        const isOpen = !isChecked && own.time === undefined;
        return (
          <QuestionView
            key={at}
            number={at + 1}
            question={result ?? question}
            shows={result ? "marks" : "fields"}
            answers={own.answers[at]}
            onType={isOpen ? (cell, text) => type(at, cell, text) : undefined}
          >
            {assignment.practice && !isChecked && (
              <button type="button" class="primary" onClick={() => check(at)}>
                Check
              </button>
            )}
          </QuestionView>
        );
      })}
      {!assignment.practice && <HandInCard answering={answering} version={version} />}
      {marked && own.checked.length === version.questions.length && (
        <PracticeResult answering={answering} marked={marked} />
      )}
    </>
  );
}

function Assigned({ set }: { set: SetAssignment }): JSX.Element {
  const workspace = useWorkspace();
  const answering = useMemo(() => createAnswering(workspace, set), [set]);
  const title = set.assignment.title || (set.assignment.practice ? "Practice" : "Homework");
  useEffect(() => {
    document.title = `${title} · Waylay`;
  }, [title]);
  return (
    <>
      <h2>{title}</h2>
      <Questions answering={answering} />
    </>
  );
}

export function AnswerPage({ code }: { code: string }): JSX.Element | null {
  const { newQuery } = useWorkspace().tasks;
  const opened = useMemo(
    () =>
      newQuery({
        request: () => `assignment=${code}`,
        work: (link, task: TaskContext<SetAssignment>) => readAssignment(link, task),
      }),
    [code],
  );
  if (opened.error.value) return <p role="alert">The assignment was not opened: {opened.error.value}.</p>;
  return opened.answer.value ? (
    <Assigned set={opened.answer.value} />
  ) : (
    <p class="muted patient">Opening the assignment…</p>
  );
}
