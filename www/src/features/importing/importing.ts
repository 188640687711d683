/** Other people's files: from disk, from the clipboard, or from an address. */

import { batch, signal } from "@preact/signals";
import { Refusal } from "../../engine/client";
import type { Choice, Opened, Preview, ReadOptions, Remedy } from "../../engine/pkg/waylay";
import { plural } from "../../ui/format";
import { loadChunk } from "../../ui/lazy";
import type { NoticeAction } from "../../workspace/notices";
import { perWorkspace } from "../../workspace/scoped";
import { newSnapshot, type Reading, type Snapshot, type Source } from "../../workspace/snapshot";
import type { TaskContext, Work } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { readForeignLesson } from "../lessons/opening";
import { lessonInFile } from "../lessons/packing";
import { bytesOf } from "./sources";

export interface TableQuestion {
  source: Source;
  preview: Preview;
  /** What the user has chosen so far. */
  options: ReadOptions;
  refusal?: string;
  /** The readings with which it opens. */
  choices?: Choice[];
}

/** The table that the user is asked how to read. */
export const tableInQuestion = perWorkspace(() => signal<TableQuestion | undefined>(undefined));

export function showTableDialog(workspace: Workspace, question: TableQuestion): void {
  const { showDialog } = workspace.screen;
  tableInQuestion(workspace).value = question;
  showDialog("table");
}

/** A button's label, and the options that it adds. */
type Rereading = [string, ReadOptions];

/** The `options`, and for what they leave open, the `added` ones. */
export function withAdded(options: ReadOptions, added: ReadOptions): ReadOptions {
  const stated = [...Object.entries(added), ...Object.entries(options)].filter(([, value]) => value != null);
  return Object.fromEntries(stated);
}

export function choiceFor(remedy: Remedy | undefined): Rereading | undefined {
  switch (remedy?.kind) {
    case "skip-header":
      return ["Read the first row as a header", { header: true }];
    case "skip-sizes":
      return ["Read the first row as counts", { header: true }];
    case "mark-no-link":
      return [`Read ${remedy.entry} as no link`, { no_link: String(remedy.entry) }];
    case "use-policy":
      return ["Route by policy", { policy: true }];
    case "keep-greatest-entry":
      return ["Read the greatest entry as a link", { no_link: "0" }];
    default:
      return undefined;
  }
}

/** A button that reads the file again with these options. */
export function rereading(
  workspace: Workspace,
  source: Source,
  options: ReadOptions,
  label: string,
): NoticeAction {
  return { label, run: () => void openSource(workspace, source, options) };
}

/** Whether the user is asked something about the file. The question then stays with the draft until it is dismissed. */
export function hasQuestion({ report }: Reading): boolean {
  return report.unused_costs !== undefined || report.warnings.some(({ remedy }) => choiceFor(remedy));
}

export function summaryOf({ source, report: { format, nodes, links, components } }: Reading): string {
  const sizes = `${plural(nodes, "node")}, ${plural(links, "link")}, ${plural(components, "component")}`;
  return `Opened ${source.name} (${format}): ${sizes}.`;
}

/** Nothing if the user must first say how to read it. */
async function tryReading(
  workspace: Workspace,
  source: Source,
  options: ReadOptions,
  task: TaskContext,
): Promise<Opened | undefined> {
  const { notify } = workspace.notices;
  try {
    return await task.run("open", { bytes: source.bytes, options });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { preview, choices = [] } = error.problem;
    const question = preview && { source, preview, options, choices, refusal: error.message };
    if (question && choices.length > 0) showTableDialog(workspace, question);
    else if (!question && choices.length === 0) throw error;
    else {
      const { labelOf } = await loadChunk(() => import("./choices"));
      const actions = question
        ? [{ label: "Say how to read it…", run: () => showTableDialog(workspace, question) }]
        : choices.map(({ options: added }) =>
            rereading(workspace, source, withAdded(options, added), labelOf(added)),
          );
      const text = `${source.name} was not opened: ${error.message}.`;
      notify({ topic: "outcome", tone: "error", text, actions });
    }
    return undefined;
  }
}

/** The file as a new piece of work; nothing if the user must first say how to read it. */
export async function importSnapshot(
  workspace: Workspace,
  source: Source,
  options: ReadOptions,
  task: TaskContext,
  stepOfLesson = 0,
): Promise<Snapshot | undefined> {
  const origin = { isImported: true, isBorrowed: source.address !== undefined };
  const lessonText = await lessonInFile(source.bytes);
  if (lessonText !== undefined) {
    const lesson = await readForeignLesson(workspace, lessonText, stepOfLesson, task);
    return { ...lesson, draft: { ...lesson.draft, ...origin } };
  }
  const opened = await tryReading(workspace, source, options, task);
  if (!opened) return undefined;
  const { doc: read, report } = opened;
  const credit = [source.address && `fetched from ${source.address}`, read.setup.credit]
    .filter(Boolean)
    .join("; ");
  const titled = { ...read, setup: { title: source.name, ...read.setup, ...(credit && { credit }) } };
  return { ...newSnapshot(titled, origin), reading: { source, options, report } };
}

async function openAnew(
  workspace: Workspace,
  source: Source,
  options: ReadOptions,
  task: TaskContext,
): Promise<void> {
  const { showNetwork } = workspace;
  const imported = await importSnapshot(workspace, source, options, task);
  if (!imported) return;
  // Receiving a large network and showing it are a long task each.
  await new Promise((resume) => setTimeout(resume));
  task.signal.throwIfAborted();
  showNetwork(imported);
}

/** Reading the open file in another way is an edit of the same draft, and keeps the edits made meanwhile. */
async function readAgain(
  workspace: Workspace,
  { source, options: earlier }: Reading,
  options: ReadOptions,
  task: TaskContext,
): Promise<void> {
  const { markNewLayout, snapshot } = workspace.history;
  const { doc, names } = workspace.scenario;
  const { amend, edit } = workspace.editor;
  const { draft } = snapshot.peek();
  const after = await tryReading(workspace, source, options, task);
  if (!after) return;
  const turnsToPolicy = options.policy && !earlier.policy;
  const before = turnsToPolicy
    ? undefined
    : await task.run("open", { bytes: source.bytes, options: earlier });
  const { withNewReading, withRelationshipsOf } = await loadChunk(() => import("./merging"));
  task.signal.throwIfAborted();
  if (snapshot.peek().draft !== draft) return;
  const merged = before
    ? withNewReading(doc.peek(), before.doc, after.doc)
    : withRelationshipsOf(doc.peek(), after.doc);
  const isRedrawn = turnsToPolicy || merged.names.length !== names.peek().length;
  batch(() => {
    if (!edit(merged)) return;
    amend({ reading: { source, options, report: after.report } });
    if (isRedrawn) markNewLayout();
  });
}

function runImport(workspace: Workspace, name: string, work: Work<void>): Promise<void> {
  const { runOpening } = workspace.tasks;
  return runOpening(`Opening ${name}`, `${name} was not opened`, work);
}

export function openSource(workspace: Workspace, source: Source, options: ReadOptions): Promise<void> {
  const { snapshot } = workspace.history;
  const { reading } = snapshot.peek();
  return runImport(workspace, source.name, (task) =>
    reading?.source === source
      ? readAgain(workspace, reading, options, task)
      : openAnew(workspace, source, options, task),
  );
}

export function openFile(workspace: Workspace, file: File): Promise<void> {
  return runImport(workspace, file.name, async (task) =>
    openAnew(workspace, { name: file.name, bytes: await bytesOf(file) }, {}, task),
  );
}

export function openText(workspace: Workspace, text: string): Promise<void> {
  return openFile(workspace, new File([text], "Pasted text"));
}
