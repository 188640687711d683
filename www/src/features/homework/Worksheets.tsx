/** An assignment on paper: a worksheet for each student or version, and separately the keys. */

import type { JSX } from "preact";
import type { Assignment, PosedQuestion } from "../../engine/pkg/waylay";
import { Select } from "../../ui/choices";
import { range, shortened } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { printContent } from "../printing/printout";
import { QuestionView } from "./QuestionView";
import { desk } from "./setting";

const MAX_COPIES = 500;

interface Copy {
  student: string;
  questions: PosedQuestion[];
}

/** With no names, the versions are numbered, and students write their own names on them. */
function Sheets({
  title,
  copies,
  isKey,
  isNamed,
}: {
  title: string;
  copies: Copy[];
  isKey: boolean;
  isNamed: boolean;
}): JSX.Element {
  return (
    <>
      {copies.map(({ student, questions }, copy) => (
        <article key={copy} class="worksheet">
          <h1>{isKey ? `Key: ${title}` : title}</h1>
          <p class="owner">
            <b>{student}</b>
            {!isKey && !isNamed && <span>Name:</span>}
          </p>
          {[...questions.entries()].map(([at, question]) => (
            <div key={at} class="named">
              {at > 0 && <small>{shortened(student, 40)}</small>}
              <QuestionView number={at + 1} question={question} shows={isKey ? "working" : "blanks"} />
            </div>
          ))}
        </article>
      ))}
    </>
  );
}

function printCopies(
  workspace: Workspace,
  assignment: Assignment,
  names: string[],
  versions: number,
  isKey: boolean,
): Promise<void> {
  const students = names.length > 0 ? names : range(1, versions).map((number) => `Version ${number}`);
  const print = async (task: TaskContext): Promise<void> => {
    if (students.length > MAX_COPIES) throw new Error(`the list has more than ${MAX_COPIES} names`);
    const copies: Copy[] = [];
    for (const student of students) {
      const { questions } = await task.run("studentVersion", {
        assignment,
        student,
        answers: isKey ? [] : undefined,
      });
      copies.push({ student, questions });
    }
    printContent(
      workspace,
      <Sheets
        title={assignment.title || "Homework"}
        copies={copies}
        isKey={isKey}
        isNamed={names.length > 0}
      />,
    );
  };
  return workspace.tasks.runTask("Making the sheets", "Nothing was printed", print, { group: "print" });
}

export function PaperCard({ assignment }: { assignment: Assignment }): JSX.Element {
  const workspace = useWorkspace();
  const { paper } = desk(workspace);
  const { list, versions } = paper.value;
  const choose = (part: Partial<typeof paper.value>): void => {
    paper.value = { ...paper.value, ...part };
  };
  const names = list.split("\n").flatMap((line) => line.trim() || []);
  return (
    <details class="card">
      <summary>On paper</summary>
      <div class="stack">
        <label class="stack">
          Students' names, one on each line, for a sheet each
          <textarea rows={3} value={list} onInput={(event) => choose({ list: event.currentTarget.value })} />
        </label>
        <div class="row">
          {names.length === 0 && (
            <Select
              label="Or numbered versions"
              value={String(versions)}
              options={Object.fromEntries(range(1, 30).map((count) => [count, String(count)]))}
              onChange={(count) => choose({ versions: Number(count) })}
            />
          )}
          {[false, true].map((isKey) => (
            <button
              key={String(isKey)}
              type="button"
              onClick={() => printCopies(workspace, assignment, names, versions, isKey)}
            >
              {isKey ? "Print the keys" : "Print the worksheets"}
            </button>
          ))}
        </div>
        <p class="muted">For an exam, start a new assignment, and do not hand out its link.</p>
      </div>
    </details>
  );
}
