import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Question, QuestionChoices, QuestionKind, SetAssignment } from "../../engine/pkg/waylay";
import { CloseButton } from "../../ui/buttons";
import { Check, Select } from "../../ui/choices";
import { FileButton } from "../../ui/FileButton";
import { range } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { download } from "../exporting/download";
import { fileName } from "../exporting/fileName";
import { pageAddress } from "../sharing/links";
import { CopyButton } from "./CopyButton";
import {
  desk,
  editDraft,
  editQuestion,
  markIssued,
  newQuestion,
  readAssignment,
  replaceDraft,
  setOwnScenario,
  setPractice,
} from "./setting";
import { VersionView } from "./VersionView";
import { PaperCard } from "./Worksheets";

const HIGHEST_COSTS = [5, 9, 15, 20, 50];

function numbers(values: number[]): Record<string, string> {
  return Object.fromEntries(values.map((value) => [value, String(value)]));
}

function QuestionRow({
  question,
  index,
  choices,
}: {
  question: Question;
  index: number;
  choices: QuestionChoices;
}): JSX.Element {
  const workspace = useWorkspace();
  const {
    kinds,
    routers: [fewest, most],
  } = choices;
  const {
    kind,
    routers = fewest,
    highest_cost: cost = HIGHEST_COSTS[1],
    poison_reverse: poisons = false,
    scenario,
  } = question;
  const set = (part: Partial<Question>): void =>
    editQuestion(workspace, index, (old) => [{ ...old, ...part }]);
  const info = kinds.find((one) => one.kind === kind);
  const titles = Object.fromEntries(kinds.map((one) => [one.kind, one.title])) as Record<
    QuestionKind,
    string
  >;
  return (
    <li class="stack" aria-label={`Settings of question ${index + 1}`}>
      <div class="row spread">
        <Select
          label={`Question ${index + 1}`}
          value={kind}
          options={titles}
          onChange={(to) => set({ kind: to, poison_reverse: false })}
        />
        <CloseButton
          label={`Remove question ${index + 1}`}
          run={() => editQuestion(workspace, index, () => [])}
        />
      </div>
      {scenario ? (
        <div class="row">
          <span class="muted">
            Everyone gets your network “{JSON.parse(scenario).title ?? "untitled"}”. It needs {info?.needs}.
          </span>
          <button type="button" class="small" onClick={() => set({ scenario: undefined })}>
            Generate it instead
          </button>
        </div>
      ) : (
        <div class="row settings">
          <Select
            label="Routers"
            value={String(routers)}
            options={numbers(range(fewest, most - fewest + 1))}
            onChange={(to) => set({ routers: Number(to) })}
          />
          {!info?.is_by_policy && (
            <Select
              label="Costs up to"
              value={String(cost)}
              options={numbers([...HIGHEST_COSTS, cost])}
              onChange={(to) => set({ highest_cost: Number(to) })}
            />
          )}
          {info?.has_poison_reverse && (
            <Check label="Poison reverse" isOn={poisons} onChange={(to) => set({ poison_reverse: to })} />
          )}
          <span class="row">
            <span class="muted">or your own network:</span>
            {workspace.history.hasNetwork.value && (
              <button type="button" class="small" onClick={() => setOwnScenario(workspace, index)}>
                The one I had open
              </button>
            )}
            <FileButton
              label="A file…"
              class="small"
              onFile={(file) => setOwnScenario(workspace, index, file)}
            />
          </span>
        </div>
      )}
    </li>
  );
}

function HandOut({ packed }: { packed: SetAssignment }): JSX.Element {
  const workspace = useWorkspace();
  const { assignment, file, fragment, id } = packed;
  const link = `${pageAddress()}#${fragment}`;
  const issue = (): void => markIssued(workspace, packed);
  const save = (): void => {
    issue();
    download(
      workspace,
      file,
      fileName(assignment.title || "homework", "", ".assignment.json"),
      "application/json",
    );
  };
  const isOutdated =
    desk(workspace).issued.value.some((old) => old.title === assignment.title) &&
    desk(workspace).issued.value.every((old) => old.id !== id);
  return (
    <>
      <div class="row">
        <button type="button" onClick={save}>
          Save the file
        </button>
        <CopyButton label="Copy the link for the class" class="primary" text={link} onCopy={issue} />
      </div>
      <input class="code" readOnly aria-label="The link" value={link} onFocus={issue} />
      {isOutdated && (
        <p class="muted">
          The questions have changed since you last copied the link. The old link still gives the old ones.
        </p>
      )}
    </>
  );
}

export function SetPage(): JSX.Element {
  const workspace = useWorkspace();
  const { draft, choices, packed } = desk(workspace);
  const [{ title, practice, questions }, offered] = [draft.value, choices.answer.value];
  const student = useSignal("Ann Lee");
  const add = (): void => {
    const unused = offered?.kinds.find(({ kind }) => questions.every((question) => question.kind !== kind));
    editDraft(workspace, { questions: [...questions, newQuestion(unused?.kind ?? "rounds")] });
  };
  const openFile = (file: File): Promise<void> =>
    workspace.tasks.runTask("Opening the assignment", "The assignment was not opened", async (task) =>
      replaceDraft(workspace, (await readAssignment(file, task)).assignment),
    );
  return (
    <>
      <div class="row">
        <h2 class="spacer">Set homework</h2>
        <button type="button" class="small" onClick={() => replaceDraft(workspace)}>
          Start a new one
        </button>
        <FileButton label="Open a saved one…" class="small" onFile={openFile} />
      </div>
      <section class="card stack" aria-label="The assignment">
        <label class="stack">
          Title
          <input
            maxLength={200}
            value={title}
            placeholder="Week 5: distance vectors"
            onInput={(event) => editDraft(workspace, { title: event.currentTarget.value })}
          />
        </label>
        <Check
          label="Practice: students get their marks at once, and hand nothing in"
          isOn={practice ?? false}
          onChange={(to) => setPractice(workspace, to)}
        />
        <ol class="question-list">
          {offered &&
            [...questions.entries()].map(([index, question]) => (
              <QuestionRow key={index} question={question} index={index} choices={offered} />
            ))}
        </ol>
        <div class="row">
          <button type="button" onClick={add}>
            Add a question
          </button>
        </div>
      </section>
      <section class="card stack hand-out" aria-label="Handing out">
        {packed.error.value && (
          <p class="objection" role="alert">
            There is no link yet: {packed.error.value}.
          </p>
        )}
        {packed.answer.value && <HandOut packed={packed.answer.value} />}
        <p class="muted">
          Each student's name gives their own version, which stops copying. But the engine is in the student's
          browser, so it does not stop a student who computes the answer with Waylay. For that there is paper.
        </p>
      </section>
      {packed.answer.value && <PaperCard assignment={packed.answer.value.assignment} />}
      <label class="field">
        Preview, with its key, the version of
        <input
          value={student}
          onInput={(event) => {
            student.value = event.currentTarget.value;
          }}
        />
      </label>
      {packed.answer.value && (
        <VersionView assignment={packed.answer.value.assignment} student={student.value} />
      )}
    </>
  );
}
