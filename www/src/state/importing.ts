/** Other people's files: from disk, from the clipboard, or from an address. */

import { signal } from "@preact/signals";
import { Refusal } from "../engine/client";
import type { ImportWarning, Preview, ReadOptions, Remedy, Report } from "../engine/pkg/waylay";
import { plural, shortened } from "../ui/format";
import { newSnapshot, type Snapshot } from "./history";
import { MAX_BYTES } from "./limits";
import { showDialog } from "./modes";
import { type Action, type Notice, notify } from "./notices";
import { read, runOpening, show, TOO_LARGE } from "./opening";
import type { TaskContext } from "./tasks";

export interface Source {
  name: string;
  content: Blob;
  /** Where it was fetched from. */
  address?: string;
}

export interface TableQuestion {
  source: Source;
  preview: Preview;
  /** What the user has chosen so far. */
  options: ReadOptions;
  refusal?: string;
}

/** The table that the user is asked how to read. */
export const tableInQuestion = signal<TableQuestion | undefined>(undefined);

function showTableDialog(question: TableQuestion): void {
  tableInQuestion.value = question;
  showDialog("table");
}

/** A button's label, and the options that it adds. */
type Choice = [string, ReadOptions];

function noLink(entry: string): Choice {
  return [`Read ${entry} as no link`, { no_link: entry }];
}

function choiceFor(remedy: Remedy | undefined): Choice | undefined {
  switch (remedy?.kind) {
    case "skip-header":
      return ["Read the first row as a header", { header: true }];
    case "skip-sizes":
      return ["Read the first row as counts", { header: true }];
    case "mark-no-link":
      return noLink(String(remedy.entry));
    case "keep-greatest-entry":
      return ["Read the greatest entry as a link", { no_link: "0" }];
    default:
      return undefined;
  }
}

function rereading(source: Source, options: ReadOptions, [label, added]: Choice): Action {
  return { label, run: () => void openSource(source, { ...options, ...added }) };
}

/** The remedies of the warnings, and the dialog that offers every choice. */
function otherReadings(
  source: Source,
  options: ReadOptions,
  { warnings, preview }: Report<ImportWarning>,
): Action[] {
  const choices = warnings.map(({ remedy }) => choiceFor(remedy)).filter((choice) => choice !== undefined);
  const actions = choices.map((choice) => rereading(source, options, choice));
  if (!preview) return actions;
  return [
    ...actions,
    { label: "Read it differently…", run: () => showTableDialog({ source, preview, options }) },
  ];
}

function noticeAbout(source: Source, options: ReadOptions, report: Report<ImportWarning>): Notice {
  const { format, nodes, links, components, warnings, unused_costs: preview } = report;
  const sizes = `${plural(nodes, "node")}, ${plural(links, "link")}, ${plural(components, "component")}`;
  // The offer of costs takes the place of the warning that they are ignored.
  const said = warnings.filter(({ remedy }) => !(preview && remedy?.kind === "use-costs"));
  return {
    topic: "outcome",
    tone: "info",
    text: `Opened ${source.name} (${format}): ${sizes}.`,
    details: [...(source.address ? [`From ${source.address}`] : []), ...said.map(({ text }) => text)],
    actions: otherReadings(source, options, report),
    costOffer: preview && {
      preview,
      accept: (column) => void openSource(source, { ...options, cost_from: column }),
    },
  };
}

/** Nothing if the user must first say how to read it. */
export async function importSnapshot(
  source: Source,
  options: ReadOptions,
  task: TaskContext,
): Promise<{ snapshot: Snapshot; notice: Notice } | undefined> {
  try {
    const { doc, report } = await read(source.content, options, task);
    const credit = [source.address && `fetched from ${source.address}`, doc.setup.credit]
      .filter(Boolean)
      .join("; ");
    const snapshot = newSnapshot(
      { ...doc, setup: { title: source.name, ...doc.setup, ...(credit && { credit }) } },
      { isBorrowed: source.address !== undefined },
    );
    return { snapshot, notice: { ...noticeAbout(source, options, report), step: snapshot } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { preview, no_link: entry } = error.problem;
    if (preview) showTableDialog({ source, preview, options, refusal: error.message });
    else if (entry === undefined) throw error;
    else {
      const text = `${source.name} was not opened: ${error.message}.`;
      notify({ topic: "outcome", tone: "error", text, actions: [rereading(source, options, noLink(entry))] });
    }
    return undefined;
  }
}

export function openSource(source: Source, options: ReadOptions = {}): Promise<void> {
  return runOpening(`Opening ${source.name}`, `${source.name} was not opened`, async (task) => {
    const imported = await importSnapshot(source, options, task);
    if (!imported) return;
    // Receiving a large network and showing it are a long task each.
    await new Promise((resume) => setTimeout(resume));
    task.signal.throwIfAborted();
    show(imported.snapshot);
    notify(imported.notice);
  });
}

export function openFile(file: File): Promise<void> {
  return openSource({ name: file.name, content: file });
}

export function openText(text: string): Promise<void> {
  return openSource({ name: "Pasted text", content: new Blob([text]) });
}

function parseAddress(typed: string): URL | undefined {
  try {
    return new URL(typed, location.href);
  } catch {
    return undefined;
  }
}

/** Sends no cookies and no referrer, and stops at the size limit. */
export async function fetchSource(typed: string, { signal, onProgress }: TaskContext): Promise<Source> {
  const address = parseAddress(typed);
  if (!address || !/^https?:$/.test(address.protocol) || address.username || address.password) {
    throw new Error(`"${shortened(typed, 80)}" is not an http or https address without a user name`);
  }
  const unreachable = (error: unknown): never => {
    signal.throwIfAborted();
    const cause =
      address.origin === window.origin
        ? ""
        : ", or it does not let other sites read the file (CORS). Put the file beside this page, or download it and use Open";
    throw new Error(`${address.href} could not be fetched. The server is out of reach${cause}`, {
      cause: error,
    });
  };
  const response = await fetch(address, { credentials: "omit", referrerPolicy: "no-referrer", signal }).catch(
    unreachable,
  );
  if (!response.ok)
    throw new Error(`${address.href} gave HTTP ${response.status} ${response.statusText}`.trim());
  const expected = Number(response.headers.get("Content-Length"));
  const body = response.body?.getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; body; ) {
    if (Math.max(size, expected) > MAX_BYTES) {
      void body.cancel();
      throw new Error(TOO_LARGE);
    }
    const { value } = await body.read().catch(unreachable);
    if (!value) break;
    size += value.length;
    chunks.push(value);
    if (expected > size) onProgress(size / expected);
  }
  return {
    name: address.pathname.split("/").at(-1) || address.host,
    content: new Blob(chunks),
    address: address.href,
  };
}
