import type { JSX } from "preact";
import type { CostPreview, ReadOptions } from "../../engine/pkg/waylay";
import { columnTitle } from "./choices";

/** A file's numbers, which become costs if the user accepts one column of them. */
interface CostOffer {
  preview: CostPreview;
  accept: (options: ReadOptions) => void;
}

const SHOWN_LINKS = 4;

/** The first links of a file with their numbers, and a button for each column that could be the costs. */
export function CostQuestion({ preview: { links, columns }, accept }: CostOffer): JSX.Element {
  // Matrices and lists of neighbours give each link twice.
  const isReverse = ([index, [a, b]]: [number, string[]]): boolean =>
    links.slice(0, index).some(([from, to]) => from === b && to === a);
  const shown = [...links.entries()].filter((link) => !isReverse(link)).slice(0, SHOWN_LINKS);
  const hasChoice = columns.length > 1;
  return (
    <div class="cost-question">
      <p>
        <strong>{hasChoice ? "Which numbers are the costs?" : "Are these numbers the links' costs?"}</strong>
      </p>
      <p class="muted">For now, they are not used.</p>
      {columns.map((column, index) => (
        <button
          key={column.name}
          type="button"
          class={index === 0 ? "small primary" : "small"}
          onClick={() => accept({ cost_from: column.name, ...(column.has_zero && { least_cost: 1 }) })}
        >
          {hasChoice ? `Use ${columnTitle(column.name)}` : "Use as costs"}
          {column.has_zero && ", raising each 0 to 1"}
        </button>
      ))}
      <div class="preview">
        <table aria-label="The first links and their numbers">
          <thead>
            <tr>
              <th scope="col">first links</th>
              {columns.map((column) => (
                <th key={column.name} scope="col">
                  {columnTitle(column.name)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map(([index, [a, b]]) => (
              <tr key={index}>
                <td>
                  {a} – {b}
                </td>
                {columns.map(({ name, values }) => (
                  <td key={name} class="used">
                    {values[index] === Infinity ? "no link" : (values[index] ?? 1)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
