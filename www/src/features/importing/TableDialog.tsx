import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Refusal } from "../../engine/client";
import type { Preview, Separator, Shape } from "../../engine/pkg/waylay";
import { Check, Select } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import type { Source } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import { Dialog } from "../screen/Dialog";
import { openSource, type TableQuestion, tableInQuestion } from "./importing";

const SEPARATORS: Record<Separator, string> = {
  tab: "tabs",
  semicolon: "semicolons",
  bar: "bars",
  arrow: "arrows",
  comma: "commas",
  space: "spaces",
  dash: "dashes",
  colon: "colons",
};
const SHAPES: Record<Shape, string> = {
  links: "a link",
  neighbours: "a node and its neighbours",
  "neighbour-costs": "a node and its neighbours with costs",
  matrix: "a row of a matrix",
};

/** Asking for a column that cannot exist yields the preview without the work of reading all rows. */
async function previewWith(
  source: Source,
  separator: Separator,
  task: TaskContext,
): Promise<Preview | undefined> {
  try {
    return (await task.run("open", { bytes: source.bytes, options: { separator, columns: ["0", "0"] } }))
      .report.preview;
  } catch (error) {
    if (error instanceof Refusal && error.problem.preview) return error.problem.preview;
    throw error;
  }
}

const splitting = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  return newTask({ failure: "The table cannot be split so" });
});

function TableForm({ source, preview, options }: TableQuestion): JSX.Element {
  const workspace = useWorkspace();
  const { showDialog } = workspace.screen;
  const reading = useSignal(preview);
  const { rows, separator, shape, header, columns } = reading.value;
  const set = (part: Partial<Preview>): void => {
    reading.value = { ...reading.value, ...part };
  };
  const numbers = [...Array(Math.max(2, ...rows.map((row) => row.length))).keys()];
  const names = Object.fromEntries(
    numbers.map((column) => [column, (header && rows[0]?.[column]) || `column ${column + 1}`]),
  );
  const submit = (): void => {
    showDialog();
    const ends: [string, string] | undefined =
      shape === "links" ? [String(columns[0] + 1), String(columns[1] + 1)] : undefined;
    // In another reading the chosen costs may be elsewhere, so they are offered again.
    void openSource(workspace, source, { no_link: options.no_link, separator, shape, header, columns: ends });
  };
  const resplit = (to: Separator): Promise<void> =>
    splitting(workspace).start(async (task) => set((await previewWith(source, to, task)) ?? {}));
  return (
    <Form class="stack" onSubmit={submit}>
      <div class="preview">
        <table aria-label="The first rows">
          <tbody>
            {[...rows.entries()].map(([index, row]) => (
              <tr key={index} class={header && index === 0 ? "heading" : ""}>
                {numbers.map((column) => (
                  <td key={column} class={shape !== "links" || columns.includes(column) ? "used" : ""}>
                    {row[column]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="row">
        <Select label="Split at" value={separator} options={SEPARATORS} onChange={resplit} />
        <Select label="Each row is" value={shape} options={SHAPES} onChange={(to) => set({ shape: to })} />
      </div>
      {shape !== "matrix" && (
        <Check label="The first row is a header" isOn={header} onChange={(to) => set({ header: to })} />
      )}
      {shape === "links" && (
        <div class="row">
          <Select
            label="One end"
            value={String(columns[0])}
            options={names}
            onChange={(to) => set({ columns: [Number(to), columns[1]] })}
          />
          <Select
            label="Other end"
            value={String(columns[1])}
            options={names}
            onChange={(to) => set({ columns: [columns[0], Number(to)] })}
          />
        </div>
      )}
      <button type="submit" class="primary">
        Read it this way
      </button>
    </Form>
  );
}

export function TableDialog(): JSX.Element | null {
  const workspace = useWorkspace();
  const question = tableInQuestion(workspace).value;
  if (!question) return null;
  const { source, refusal } = question;
  return (
    <Dialog title={`How should ${source.name} be read?`}>
      {refusal && <p role="alert">It was not opened yet: {refusal}.</p>}
      <TableForm {...question} />
    </Dialog>
  );
}
