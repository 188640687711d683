import type { ComponentChildren, JSX } from "preact";
import type { Cell, Grade, Mark, PosedQuestion, Sheet } from "../../engine/pkg/waylay";
import { Figure } from "./Figure";

type Asked = Extract<Cell, { kind: "asked" }>;

const MAX_ANSWER_LENGTH = 12;

const GRADES: Record<Grade, [sign: string, words: string]> = {
  right: ["✓", "right"],
  follows: ["↳", "follows rightly from an earlier slip"],
  wrong: ["✗", "wrong"],
  blank: ["✗", "left empty"],
};

export function askedCells({ grids }: Sheet): Asked[] {
  return grids.flatMap(({ rows }) =>
    rows.flatMap(({ cells }) => cells.filter((cell) => cell.kind === "asked")),
  );
}

export function mistakesOf(sheet: Sheet): (Asked & { mark: Mark })[] {
  return askedCells(sheet).flatMap(({ mark, ...cell }) =>
    mark?.verdict === "wrong" || mark?.verdict === "blank" ? { ...cell, mark } : [],
  );
}

export function wholePercent(score: number): string {
  // Nearly all is never shown as all.
  return `${Math.min(Math.round(100 * score), score < 1 ? 99 : 100)}\u00a0%`;
}

interface Props {
  number: number;
  question: PosedQuestion;
  /** Fields to fill in, the key alone, or a student's answers beside the key. On paper: empty cells, or the key and its working. */
  shows: "fields" | "key" | "marks" | "blanks" | "working";
  answers?: string[];
  /** Without it, the fields cannot be changed. */
  onType?: (cell: number, text: string) => void;
  children?: ComponentChildren;
}

function Field({ cell: { index, label, choices }, answers, onType }: Props & { cell: Asked }): JSX.Element {
  const shared = { "aria-label": label, value: answers?.[index] ?? "", disabled: !onType };
  if (choices.length > 0)
    return (
      <select {...shared} onChange={(event) => onType?.(index, event.currentTarget.value)}>
        {["", ...choices].map((choice) => (
          <option key={choice} value={choice}>
            {choice}
          </option>
        ))}
      </select>
    );
  // A phone's number pad has no letters, so there is a button for ∞.
  return (
    <input
      {...shared}
      type="text"
      inputMode="numeric"
      autocomplete="off"
      maxLength={MAX_ANSWER_LENGTH}
      data-cell={index}
      onInput={(event) => onType?.(index, event.currentTarget.value)}
    />
  );
}

function Marked({ mark: { answer, key, verdict, working } }: { mark: Mark }): JSX.Element {
  const [sign, words] = GRADES[verdict];
  return (
    <span class={`marked ${verdict}`} title={working}>
      <span aria-hidden="true">{sign} </span>
      {answer}
      <span class="unseen">, {words}</span>
      {verdict !== "right" && <small>key: {key}</small>}
    </span>
  );
}

function Explanations({ sheet }: { sheet: Sheet }): JSX.Element {
  const mistakes = mistakesOf(sheet);
  const follows = askedCells(sheet).some(({ mark }) => mark?.verdict === "follows");
  return (
    <>
      {follows && (
        <p class="muted">
          ↳ differs from the key, but follows rightly from an earlier slip, and counts as right.
        </p>
      )}
      {mistakes.length > 0 && (
        <details open={mistakes.length <= 5}>
          <summary>What went wrong</summary>
          <ul class="explanations">
            {mistakes.map(({ index, label, mark }) => (
              <li key={index}>
                <strong>
                  {label}: {mark.key}
                </strong>
                {mark.answer && `, not ${mark.answer}`}. {mark.working}
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

function Working({ sheet }: { sheet: Sheet }): JSX.Element {
  return (
    <ul class="working">
      {askedCells(sheet).map(
        ({ index, label, mark }) =>
          mark?.working && (
            <li key={index}>
              <strong>
                {label}: {mark.key}.
              </strong>{" "}
              {mark.working}
            </li>
          ),
      )}
    </ul>
  );
}

/** Writes ∞ in the field that has the focus, or else in the first empty one, and moves on to the next. */
function writeInfinity(button: HTMLElement, onType: (cell: number, text: string) => void): void {
  const fields = [
    ...(button.closest("section")?.querySelectorAll<HTMLInputElement>("input[data-cell]") ?? []),
  ];
  const field = fields.find((one) => one === document.activeElement) ?? fields.find(({ value }) => !value);
  if (!field) return;
  onType(Number(field.dataset.cell), "∞");
  fields[fields.indexOf(field) + 1]?.focus();
}

export function QuestionView(props: Props): JSX.Element {
  const { number, question, shows, onType, children } = props;
  const { sheet, doc, score } = question;
  const content = (cell: Cell): ComponentChildren => {
    // On paper, nothing else tells an empty cell that is not asked for from one that is.
    if (cell.kind === "given") return cell.text || (shows === "blanks" || shows === "working" ? "same" : "");
    if (shows === "blanks") return <span class="blank" />;
    if (shows === "fields" || !cell.mark) return <Field {...props} cell={cell} />;
    return shows !== "marks" ? (
      <strong title={cell.mark.working}>{cell.mark.key}</strong>
    ) : (
      <Marked mark={cell.mark} />
    );
  };
  return (
    <section class="card question" aria-label={`Question ${number}`}>
      <h3 class="row spread">
        {number}. {sheet.title}
        {shows === "marks" && <span role="status">{wholePercent(score)}</span>}
      </h3>
      {sheet.prompt.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      <div class="question-body">
        <Figure doc={doc} />
        <div class="stack">
          {sheet.grids.map(({ columns, rows }) => (
            <div key={columns.join()} class="question-grid">
              <table>
                <thead>
                  <tr>
                    {[...columns.entries()].map(([at, column]) =>
                      column ? (
                        <th key={at} scope="col">
                          {column}
                        </th>
                      ) : (
                        <td key={at} />
                      ),
                    )}
                  </tr>
                </thead>
                <tbody>
                  {rows.map(({ label, cells }) => (
                    <tr key={label}>
                      <th scope="row">{label}</th>
                      {[...cells.entries()].map(([at, cell]) => (
                        <td key={at}>{content(cell)}</td>
                      ))}
                    </tr>
                  ))}
                </tbody>
              </table>
            </div>
          ))}
          <div class="row">
            {onType && sheet.prompt.some((paragraph) => paragraph.includes("∞")) && (
              <button
                type="button"
                onPointerDown={(event) => event.preventDefault()}
                onClick={(event) => writeInfinity(event.currentTarget, onType)}
              >
                Write ∞
              </button>
            )}
            {children}
          </div>
        </div>
      </div>
      {shows === "marks" && <Explanations sheet={sheet} />}
      {shows === "working" && <Working sheet={sheet} />}
    </section>
  );
}
