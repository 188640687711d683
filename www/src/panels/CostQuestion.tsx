import type { JSX } from "preact";
import type { CostColumn } from "../engine/pkg/waylay";
import type { CostOffer } from "../state/notices";

/** A column without a header goes by its number. */
function title({ name }: CostColumn): string {
  return /^\d+$/.test(name) ? `column ${name}` : name;
}

/** The first links of a file with their numbers, and a button for each column that could be the costs. */
export function CostQuestion({ preview: { links, columns }, accept }: CostOffer): JSX.Element {
  const hasChoice = columns.length > 1;
  return (
    <div class="cost-question">
      <p>
        <strong>{hasChoice ? "Use one of these as the links' costs?" : "Use these numbers as costs?"}</strong>{" "}
        For now, every link costs 1.
      </p>
      <div class="preview">
        <table aria-label="The first links and their numbers">
          <thead>
            <tr>
              <th scope="col">first links</th>
              {columns.map((column) => (
                <th key={column.name} scope="col">
                  {title(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...links.entries()].map(([index, [a, b]]) => (
              <tr key={index}>
                <td>
                  {a} – {b}
                </td>
                {columns.map(({ name, values }) => (
                  <td key={name} class="used">
                    {values[index]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {columns.map((column, index) => (
        <button
          key={column.name}
          type="button"
          class={index === 0 ? "small primary" : "small"}
          onClick={() => accept(column.name)}
        >
          {hasChoice ? `Use ${title(column)}` : "Use as costs"}
        </button>
      ))}
    </div>
  );
}
