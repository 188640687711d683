import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Assignment, ClassReport, HandInFault, MarkedStudent } from "../../engine/pkg/waylay";
import { Select } from "../../ui/choices";
import { FileButton } from "../../ui/FileButton";
import { Form } from "../../ui/Form";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { download } from "../exporting/download";
import { fileName } from "../exporting/fileName";
import { addHandIns, chooseAssignment, marking, setClassList } from "./marking";
import { wholePercent } from "./QuestionView";
import { desk } from "./setting";
import { VersionView } from "./VersionView";

const FAULTS: Record<HandInFault, string> = {
  damaged: "Damaged, or no hand-in",
  foreign: "For another assignment",
  repeated: "Repeated",
};

function AssignmentChoice(): JSX.Element {
  const workspace = useWorkspace();
  const { chosen, chosenId } = marking(workspace);
  const issued = desk(workspace).issued.value;
  const link = useSignal("");
  // The prefix keeps an id of only digits in its place among the options.
  const options = Object.fromEntries(
    issued.map(({ id, title, day }) => [`#${id}`, `${title} (${day}, ${id.slice(0, 4)})`]),
  );
  const other = (
    <Form onSubmit={() => void chooseAssignment(workspace, link.value)}>
      <input
        class="spacer"
        required
        aria-label="The assignment's link"
        placeholder="The link that the class got"
        value={link}
        onInput={(event) => {
          link.value = event.currentTarget.value;
        }}
      />
      <button type="submit">Use this link</button>
      <FileButton label="Open its file…" onFile={(file) => chooseAssignment(workspace, file)} />
    </Form>
  );
  if (issued.length === 0)
    return (
      <>
        <p>Which assignment is it?</p>
        {other}
      </>
    );
  return (
    <>
      <Select
        label="Assignment"
        value={`#${chosenId.value ?? chosen.answer.value?.id ?? issued[0].id}`}
        options={options}
        onChange={(to) => {
          chosenId.value = to.slice(1);
        }}
      />
      <details>
        <summary>Another assignment</summary>
        {other}
      </details>
    </>
  );
}

function PastedCodes(): JSX.Element {
  const workspace = useWorkspace();
  const text = useSignal("");
  const add = (): void => {
    void addHandIns(workspace, [new File([text.value], "pasted text")]);
    text.value = "";
  };
  return (
    <details>
      <summary>Paste codes</summary>
      <Form class="stack" onSubmit={add}>
        <textarea
          class="code"
          required
          rows={4}
          aria-label="Text with codes in it"
          value={text}
          onInput={(event) => {
            text.value = event.currentTarget.value;
          }}
        />
        <div class="row">
          <button type="submit">Add these codes</button>
        </div>
      </Form>
    </details>
  );
}

function HandInChoice(): JSX.Element {
  const workspace = useWorkspace();
  const { files, classList } = marking(workspace);
  const add = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    void addHandIns(workspace, [...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  };
  const clear = (): void => {
    [files.value, classList.value] = [[], undefined];
  };
  return (
    <>
      <p>
        Drop the hand-ins anywhere on this page: their files, your course system's zip, or a CSV with a column
        of codes. Nothing leaves this browser, and a reload forgets them.
      </p>
      <div class="row">
        <label class="button file primary">
          Add hand-ins…
          <input type="file" multiple onChange={add} />
        </label>
        <FileButton
          label={classList.value ? `Class list: ${classList.value.name}` : "Add a class list…"}
          onFile={(file) => setClassList(workspace, file)}
        />
        {files.value.length > 0 && (
          <button type="button" class="quiet" onClick={clear}>
            Remove {plural(files.value.length, "file")}
          </button>
        )}
      </div>
    </>
  );
}

function Listing({ title, lines }: { title: string; lines: string[] }): JSX.Element | null {
  if (lines.length === 0) return null;
  return (
    <details open={lines.length <= 10}>
      <summary>
        {title}: {lines.length}
      </summary>
      <ul class="explanations" aria-label={title}>
        {[...lines.entries()].map(([at, line]) => (
          <li key={at}>{line}</li>
        ))}
      </ul>
    </details>
  );
}

function StudentAnswers({
  assignment,
  student,
  close,
}: {
  assignment: Assignment;
  student: MarkedStudent;
  close: () => void;
}): JSX.Element {
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus(), []);
  return (
    <>
      <div class="row">
        <h3 class="spacer">
          {student.name}: {wholePercent(student.score)}
        </h3>
        <button ref={back} type="button" onClick={close}>
          Back to the class
        </button>
      </div>
      <VersionView assignment={assignment} student={student.name} answers={student.answers} />
    </>
  );
}

function Results({ assignment, report }: { assignment: Assignment; report: ClassReport }): JSX.Element {
  const workspace = useWorkspace();
  const { students, means, unmarked, missing, gradebook } = report;
  const shown = useSignal<MarkedStudent | undefined>(undefined);
  const show = (student?: MarkedStudent): void => {
    shown.value = student;
  };
  const kinds = desk(workspace).choices.answer.value?.kinds;
  const titleOf = (at: number): string =>
    kinds?.find(({ kind }) => kind === assignment.questions[at].kind)?.title ?? "";
  const save = (): void =>
    download(workspace, gradebook, fileName(assignment.title || "homework", "gradebook", ".csv"), "text/csv");
  if (shown.value && students.includes(shown.value))
    return <StudentAnswers assignment={assignment} student={shown.value} close={() => show()} />;
  return (
    <section class="card stack" aria-label="Marks">
      <div class="row">
        <h3 class="spacer">
          <span role="status">
            {plural(students.length, "student")} marked
            {students.length > 0 &&
              `, with a mean of ${wholePercent(means.reduce((sum, mean) => sum + mean) / means.length)}`}
          </span>
        </h3>
        <button type="button" class="primary" onClick={save}>
          Save the gradebook
        </button>
      </div>
      {Object.entries(FAULTS).map(([fault, title]) => (
        <Listing
          key={fault}
          title={title}
          lines={unmarked
            .filter((one) => one.fault === fault)
            .map(({ source, cause }) => `${source}: ${cause}`)}
        />
      ))}
      <Listing title="Missing" lines={missing} />
      {students.length > 0 && (
        <>
          <table class="hardest">
            <caption>The questions, from the one that went wrong most</caption>
            <tbody>
              {[...means.entries()]
                .sort(([, a], [, b]) => a - b)
                .map(([at, mean]) => (
                  <tr key={at}>
                    <th scope="row">
                      {at + 1}. {titleOf(at)}
                    </th>
                    <td>
                      <progress value={mean} aria-label={`Mean of question ${at + 1}`} />
                    </td>
                    <td>{wholePercent(mean)}</td>
                  </tr>
                ))}
            </tbody>
          </table>
          <div class="question-grid">
            <table class="class-table">
              <caption>The class. Choose a name to see that student's answers.</caption>
              <thead>
                <tr>
                  {["student", "score", ...means.map((_, at) => `Q${at + 1}`), "note"].map((heading) => (
                    <th key={heading} scope="col">
                      {heading}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {students.map((student) => (
                  <tr key={student.name}>
                    <th scope="row">
                      <button type="button" class="name" onClick={() => show(student)}>
                        {student.name}
                      </button>
                    </th>
                    {[...[student.score, ...student.scores].entries()].map(([at, score]) => (
                      <td key={at}>{wholePercent(score)}</td>
                    ))}
                    <td class="muted">{student.notes.join("; ")}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </>
      )}
    </section>
  );
}

export function MarkPage(): JSX.Element {
  const workspace = useWorkspace();
  const { chosen, report } = marking(workspace);
  useEffect(() => {
    const drop = ({ dataTransfer }: DragEvent): void =>
      void addHandIns(workspace, [...(dataTransfer?.files ?? [])]);
    window.addEventListener("drop", drop);
    return () => window.removeEventListener("drop", drop);
  }, []);
  return (
    <>
      <h2>Mark homework</h2>
      <section class="card stack" aria-label="What to mark">
        <AssignmentChoice />
        <HandInChoice />
        <PastedCodes />
      </section>
      {chosen.answer.value && report.answer.value && (
        <Results assignment={chosen.answer.value.assignment} report={report.answer.value} />
      )}
    </>
  );
}
