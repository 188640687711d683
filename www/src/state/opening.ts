import type { Opened, Report, TableOptions } from "../engine/pkg/waylay";
import { plural } from "../ui/format";
import { type Doc, replaceDoc } from "./document";
import { notify } from "./notices";
import { runTask, type TaskTools } from "./tasks";
import { reader } from "./workers";

/** The engine's own limit, checked here so that a larger file is never loaded. */
const MOST_BYTES = 256 * 2 ** 20;

/** Reads a file's content in the engine, and lays it out. */
export async function read(
  content: Blob,
  options: TableOptions,
  tools: Partial<TaskTools> = {},
): Promise<Opened> {
  if (content.size > MOST_BYTES) throw new Error("it is larger than 256 MB, which is the limit");
  const bytes = new Uint8Array(await content.arrayBuffer());
  const stop = (): void => reader.stop(tools.signal?.reason);
  tools.signal?.addEventListener("abort", stop);
  return reader
    .run("open", { bytes, options }, tools)
    .finally(() => tools.signal?.removeEventListener("abort", stop));
}

export async function readScenario(scenario: object): Promise<Doc> {
  return (await read(new Blob([JSON.stringify(scenario)]), {})).doc;
}

function summary(name: string, { format, nodes, links, components }: Report): string {
  return `Opened ${name} (${format}): ${plural(nodes, "node")}, ${plural(links, "link")}, ${plural(components, "component")}.`;
}

export function openFile(file: File): Promise<void> {
  return runTask(`Opening ${file.name}`, `${file.name} was not opened`, async (tools) => {
    const { doc, report } = await read(file, {}, tools);
    replaceDoc({ ...doc, setup: { title: file.name, ...doc.setup } });
    notify({ topic: "outcome", tone: "info", text: summary(file.name, report), details: report.warnings });
  });
}
