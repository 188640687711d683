/** A student's work on one assignment. */

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Assignment, PackedHandIn, SetAssignment, StudentVersion } from "../../engine/pkg/waylay";
import type { Task, TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { reportScoreAndState, requestState } from "./splice";
import { keep, recalled } from "./stored";

export const MAX_NAME_LENGTH = 100;

export interface Work {
  student: string;
  /** In practice, how many versions the student has left behind. */
  attempt: number;
  /** For each question, what stands in its cells. */
  answers: string[][];
  /** In practice, the questions that have been marked. */
  checked: number[];
  /** When it was handed in, in seconds since 1970. */
  time?: number;
}

function isWork(value: unknown): value is Work {
  const { student, attempt, answers, checked } = Object(value);
  const isList = (cells: unknown): boolean =>
    Array.isArray(cells) && cells.every((cell) => typeof cell === "string");
  return (
    typeof student === "string" &&
    Number.isInteger(attempt) &&
    Array.isArray(checked) &&
    Array.isArray(answers) &&
    answers.every(isList)
  );
}

export function meanScore({ questions }: StudentVersion): number {
  return questions.reduce((sum, { score }) => sum + score, 0) / questions.length;
}

export interface Answering {
  assignment: Assignment;
  /** Nothing until the student has given a name. */
  work: ReadonlySignal<Work | undefined>;
  /** Whether the browser has stored the last change. */
  isKept: ReadonlySignal<boolean>;
  /** The questions, without their keys. */
  version: Task<StudentVersion>;
  /** In practice, the same with their marks. */
  marked: Task<StudentVersion>;
  handIn: Task<PackedHandIn>;
  begin: (student: string) => Promise<void>;
  /** The work stays stored under its name. */
  leave: () => void;
  type: (question: number, cell: number, text: string) => void;
  check: (question: number) => void;
  tryAnother: () => void;
  finish: () => void;
  reopen: () => void;
}

export function createAnswering(workspace: Workspace, { assignment, id }: SetAssignment): Answering {
  const { newQuery, runTask } = workspace.tasks;
  const place = `${assignment.practice ? "practice" : "answers"} ${id}`;
  const stored = (key: unknown): Work | undefined => [recalled(`${place} ${key}`)].find(isWork);
  /** The student's name as the engine knows it, under which the work is kept. */
  let key = recalled(place);
  const work = signal(stored(key));
  const isKept = signal(true);
  const seed = computed(
    () => work.value && `${work.value.student}${work.value.attempt ? ` #${work.value.attempt}` : ""}`,
  );

  function update(part: Partial<Work>): void {
    const now = work.peek();
    if (!now) return;
    work.value = { ...now, ...part };
    isKept.value = keep(`${place} ${key}`, work.peek());
  }

  const marks = (task: Pick<TaskContext, "run">): Promise<StudentVersion> =>
    task.run("studentVersion", {
      assignment,
      student: seed.peek() ?? "",
      answers: work.peek()?.answers ?? [],
    });

  const version = newQuery({
    failure: "The questions could not be drawn",
    request: () => seed.value,
    work: (student, task: TaskContext<StudentVersion>) => task.run("studentVersion", { assignment, student }),
  });

  /** Only the checked questions count, so typing elsewhere does not ask again. */
  const checkedCount = computed(() => (assignment.practice ? work.value?.checked.length : undefined));
  const marked = newQuery({
    failure: "The answers could not be marked",
    request: () => (checkedCount.value ? [seed.value, checkedCount.value] : undefined),
    work: (_, task: TaskContext<StudentVersion>) => marks(task),
  });

  const handInTime = computed(() => work.value?.time);
  const handIn = newQuery({
    failure: "The answers could not be packed",
    request: () =>
      handInTime.value === undefined ? undefined : { time: handInTime.value, student: seed.value ?? "" },
    work: (request, task: TaskContext<PackedHandIn>) =>
      task.run("packHandIn", { ...request, assignment: id, answers: work.peek()?.answers ?? [] }),
  });

  function report(): void {
    if (window.parent === window) return;
    void runTask("Reporting to the course", "The score was not reported", async (task) => {
      const [state, all] = [work.peek(), await marks(task)];
      const counts = (question: number): boolean =>
        !assignment.practice || Boolean(state?.checked.includes(question));
      const questions = all.questions.map((one, question) => (counts(question) ? one : { ...one, score: 0 }));
      reportScoreAndState(meanScore({ ...all, questions }), state);
    });
  }

  function begin(student: string, given?: Work): Promise<void> {
    return runTask("Drawing your version", "Your version was not drawn", async (task) => {
      key = (await task.run("studentVersion", { assignment, student })).key;
      if (key === "") throw new Error("type your name or number first");
      keep(place, key);
      work.value = stored(key) ??
        given ?? { student, attempt: 0, answers: assignment.questions.map(() => []), checked: [] };
      update({});
    });
  }

  // Otherwise the next keystroke here would overwrite what was typed in another tab.
  const followOtherTab = (): void => {
    const kept = work.peek() && stored(key);
    if (kept && JSON.stringify(kept) !== JSON.stringify(work.peek())) work.value = kept;
  };
  window.addEventListener("storage", followOtherTab, { signal: workspace.lifetime });

  requestState(workspace.lifetime, (state) => {
    if (isWork(state) && !work.peek()) void begin(state.student, state);
  });

  return {
    assignment,
    work,
    isKept,
    version,
    marked,
    handIn,
    begin,
    leave(): void {
      keep(place, null);
      work.value = undefined;
    },
    type(question: number, cell: number, text: string): void {
      const answers = assignment.questions.map((_, at) => work.peek()?.answers[at] ?? []);
      const length = Math.max(cell + 1, answers[question].length);
      const cells = Array.from({ length }, (_, at) => (at === cell ? text : (answers[question][at] ?? "")));
      update({ answers: answers.with(question, cells) });
    },
    check(question: number): void {
      update({ checked: [...new Set(work.peek()?.checked).add(question)] });
      report();
    },
    tryAnother: (): void => update({ attempt: (work.peek()?.attempt ?? 0) + 1, answers: [], checked: [] }),
    finish(): void {
      update({ time: Math.floor(Date.now() / 1000) });
      report();
    },
    reopen: (): void => update({ time: undefined }),
  };
}
