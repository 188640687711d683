/** The assignment that a teacher is writing, and those whose links have been handed out. */

import { signal } from "@preact/signals";
import type { Assignment, Question, QuestionKind, SetAssignment } from "../../engine/pkg/waylay";
import { perWorkspace } from "../../workspace/scoped";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { bytesOf } from "../importing/sources";
import { keep, recalled } from "./stored";

const MAX_ISSUED = 50;

/** An assignment as it was when its link was copied or its file was saved. */
export type Issued = Pick<SetAssignment, "id" | "fragment"> & { title: string; day: string };

export function newQuestion(kind: QuestionKind): Question {
  return { kind, routers: 6, highest_cost: 9 };
}

function newAssignment(): Assignment {
  const [seed] = crypto.getRandomValues(new Uint32Array(1));
  return { title: "", practice: false, seed, questions: [newQuestion("rounds")] };
}

export const desk = perWorkspace((workspace) => {
  const { newQuery, query } = workspace.tasks;
  const [storedDraft, storedIssued] = [recalled("draft") as Assignment | null, recalled("issued")];
  const draft = signal(Array.isArray(storedDraft?.questions) ? storedDraft : newAssignment());
  return {
    draft,
    /** The newest first. */
    issued: signal<Issued[]>(Array.isArray(storedIssued) ? storedIssued : []),
    /** For whom to print: the text of a list of names, or else so many numbered versions. */
    paper: signal({ list: "", versions: 2 }),
    choices: query("questionChoices", () => ({})),
    /** Its `error` says which question cannot be set. */
    packed: newQuery({
      request: () => draft.value,
      work: (assignment, task: TaskContext<SetAssignment>) => task.run("setAssignment", assignment),
    }),
  };
});

export function editDraft(workspace: Workspace, part: Partial<Assignment>): void {
  const { draft } = desk(workspace);
  draft.value = { ...draft.peek(), ...part };
  keep("draft", draft.peek());
}

/** Practice shows its key, so it gets another seed than its graded twin. Switching back restores the first. */
export function setPractice(workspace: Workspace, practice: boolean): void {
  const { seed = 0 } = desk(workspace).draft.peek();
  editDraft(workspace, { practice, seed: ~seed >>> 0 });
}

/** Puts another assignment in the draft's place, with a way back. */
export function replaceDraft(workspace: Workspace, next: Assignment = newAssignment()): void {
  const before = desk(workspace).draft.peek();
  editDraft(workspace, next);
  workspace.notices.notify({
    topic: "outcome",
    tone: "info",
    text: `This takes the place of ${before.title ? `“${before.title}”` : "the last draft"}.`,
    actions: [{ label: "Bring it back", run: () => replaceDraft(workspace, before) }],
  });
}

/** `change` gives the questions that take the place of the one at `index`. */
export function editQuestion(
  workspace: Workspace,
  index: number,
  change: (old: Question) => Question[],
): void {
  const { questions } = desk(workspace).draft.peek();
  editDraft(workspace, { questions: questions.flatMap((old, at) => (at === index ? change(old) : old)) });
}

/** Marking needs the assignment as the class got it, whatever becomes of the draft. */
export function markIssued(workspace: Workspace, { assignment, id, fragment }: SetAssignment): void {
  if (assignment.practice) return;
  const { issued } = desk(workspace);
  // Another tab may have issued one meanwhile.
  const known = [recalled("issued")].find(Array.isArray) ?? issued.peek();
  const entry = { id, fragment, title: assignment.title || "Untitled", day: new Date().toLocaleDateString() };
  issued.value = [entry, ...known.filter((other: Issued) => other.id !== id)].slice(0, MAX_ISSUED);
  keep("issued", issued.peek());
}

export async function readAssignment(
  source: Blob | string,
  task: Pick<TaskContext, "run">,
): Promise<SetAssignment> {
  return task.run("readAssignment", { name: "", bytes: await bytesOf(new Blob([source])) });
}

/** Makes a question about the teacher's own network: the one in `file`, or else the one that was on screen. */
export function setOwnScenario(workspace: Workspace, index: number, file?: File): Promise<void> {
  return workspace.tasks.runTask("Reading the network", "The network was not taken", async (task) => {
    const opened = file && (await task.run("open", { bytes: await bytesOf(file), options: { costs: true } }));
    const doc = opened?.doc ?? workspace.scenario.doc.peek();
    const setup = { ...doc.setup, target: doc.setup.target ?? 0, title: doc.setup.title || file?.name || "" };
    // A note may tell the answer.
    const saved = await task.run("save", {
      doc: { ...doc, setup: { ...setup, note: "" } },
      format: "scenario",
    });
    const scenario = new TextDecoder().decode(saved);
    editQuestion(workspace, index, (old) => [{ ...old, poison_reverse: false, scenario }]);
  });
}
