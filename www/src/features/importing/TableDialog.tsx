import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Refusal } from "../../engine/client";
import type { Preview, Separator } from "../../engine/pkg/waylay";
import { Check, Select } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import type { Source } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import { Dialog } from "../screen/Dialog";
import { labelOf, SHAPES } from "./choices";
import { openSource, type TableQuestion, tableInQuestion, withAdded } from "./importing";

const SEPARATORS: Record<Separator, string> = {
  tab: "tabs",
  semicolon: "semicolons",
  bar: "bars",
  arrow: "arrows",
  comma: "commas",
  space: "spaces",
  dash: "dashes",
  colon: "colons",
  signs: "any signs and spaces",
  punctuation: "any signs",
  "signs-and-dashes": "any signs, spaces and dashes",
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

function TableForm({ source, preview, options, refusal }: TableQuestion): JSX.Element {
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
    const isUnchanged = JSON.stringify(reading.value) === JSON.stringify(preview);
    if (isUnchanged && !refusal) return;
    const ends: [string, string] | undefined =
      shape === "links" ? [String(columns[0] + 1), String(columns[1] + 1)] : undefined;
    // To say that there is no header would also make links of any titles.
    const isHeaderChosen = shape !== "matrix" && (header || preview.header);
    const chosen = { separator, shape, header: isHeaderChosen ? header : undefined, columns: ends };
    // In other columns or rows the chosen costs may be elsewhere, so they are offered again.
    const keepsCosts =
      [separator, shape, columns].join() === [preview.separator, preview.shape, preview.columns].join();
    const { no_link, cost_from, least_cost } = options;
    void openSource(workspace, source, { no_link, ...(keepsCosts && { cost_from, least_cost }), ...chosen });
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

/** A button for each reading, with the network that it gives. */
function Readings({ source, options, choices = [] }: TableQuestion): JSX.Element {
  const workspace = useWorkspace();
  return (
    <div class="readings">
      {choices.map(({ options: added, nodes, links, first_links: first }) => (
        <button
          key={labelOf(added)}
          type="button"
          onClick={() => {
            workspace.screen.showDialog();
            void openSource(workspace, source, withAdded(options, added));
          }}
        >
          <strong>{labelOf(added)}</strong>
          <span>
            {plural(nodes, "node")}, {plural(links, "link")}
          </span>
          <span class="muted">{[...first, ...(links > first.length ? ["…"] : [])].join(", ")}</span>
        </button>
      ))}
    </div>
  );
}

export function TableDialog(): JSX.Element | null {
  const workspace = useWorkspace();
  const question = tableInQuestion(workspace).value;
  if (!question) return null;
  const { source, refusal, choices = [] } = question;
  return (
    <Dialog title={`How should ${source.name} be read?`}>
      {refusal && <p role="alert">It was not opened yet: {refusal}.</p>}
      {choices.length > 0 ? (
        <>
          <Readings {...question} />
          <details>
            <summary>See the rows, or read them in another way</summary>
            <TableForm {...question} />
          </details>
        </>
      ) : (
        <TableForm {...question} />
      )}
    </Dialog>
  );
}
