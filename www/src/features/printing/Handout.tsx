/** A scenario, or each step of a lesson, as a sheet: the text, the figure, and the table or the bars. */

import type { JSX } from "preact";
import { STRATEGIES } from "../../engine/strategies";
import { figureOf } from "../../workspace/figures";
import type { Workspace } from "../../workspace/workspace";
import { figureAsCanvas, figureAsSvg, figureOnScreen } from "../exporting/figure";
import { currentStep, mayShowStep, openLessonOf } from "../lessons/current";
import { LazyMarkdown } from "../lessons/lazyText";
import { cameraOf } from "../picture/camera";
import { shownBars } from "../results/shownBars";
import { tableTitle } from "../tables/shownTable";

export interface Sheet {
  title?: string;
  text?: string;
  note?: string;
  /** Elements that are made already. */
  figure?: Element;
  table?: { title: string; element: Element };
  bars?: [strategy: string, share: string][];
}

/** `panel` is where the workspace's table is rendered. */
export function sheetOnScreen(workspace: Workspace, panel: ParentNode): Sheet {
  const { colluders, setup } = workspace.scenario;
  const step = mayShowStep(workspace) ? currentStep(workspace) : undefined;
  const [figure, table] = [figureOnScreen(workspace), panel.querySelector("table.routing")];
  const hasBars = colluders.value.length > 0 && !workspace.screen.rules.value.hidesAnswers;
  return {
    title: step?.title,
    text: step?.unit_costs && workspace.scenario.hasCosts.value ? undefined : step?.text,
    note: setup.value.note,
    figure: cameraOf(workspace).isLarge.value ? figureAsCanvas(workspace, figure) : figureAsSvg(figure),
    table: table ? { title: tableTitle(workspace), element: table.cloneNode(true) as Element } : undefined,
    bars: (hasBars ? shownBars(workspace) : []).map((name) => [
      STRATEGIES[name].label,
      figureOf(workspace.counts.resultOf(name)) ?? "…",
    ]),
  };
}

function Holder({ element }: { element: Element }): JSX.Element {
  return <div ref={(holder) => holder?.replaceChildren(element)} />;
}

function Bars({ bars }: { bars: [string, string][] }): JSX.Element {
  return (
    <table>
      <caption>Traffic intercepted</caption>
      <tbody>
        {bars.map(([strategy, share]) => (
          <tr key={strategy}>
            <th scope="row">{strategy}</th>
            <td>{share}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Handout({ title, sheets }: { title?: string; sheets: Sheet[] }): JSX.Element {
  return (
    <article class={sheets.length > 1 ? "handout steps" : "handout"}>
      {title && <h1>{title}</h1>}
      {sheets.map(({ title: heading, text, note, figure, table, bars = [] }, index) => (
        <section key={index}>
          {(sheets.length > 1 || heading) && (
            <h2>{[sheets.length > 1 && `Step ${index + 1}`, heading].filter(Boolean).join(": ")}</h2>
          )}
          {text && <LazyMarkdown text={text} />}
          {note && <p class="note">{note}</p>}
          <div class="exhibits">
            {figure && (
              <figure>
                <Holder element={figure} />
              </figure>
            )}
            {table && (
              <div>
                <h3>{table.title}</h3>
                <Holder element={table.element} />
              </div>
            )}
            {bars.length > 0 && <Bars bars={bars} />}
          </div>
        </section>
      ))}
    </article>
  );
}

/** Of a lesson's other steps, this has only the text, since their figures would need the engine. */
export function handoutFromScreen(workspace: Workspace): JSX.Element {
  const [lesson, sheet] = [
    openLessonOf(workspace),
    sheetOnScreen(workspace, document.getElementById("app") ?? document),
  ];
  if (!lesson || !mayShowStep(workspace) || !currentStep(workspace))
    return <Handout title={workspace.scenario.setup.value.title} sheets={[sheet]} />;
  const sheets = lesson.document.steps.map(({ title, text }, index) =>
    index === lesson.step ? sheet : { title, text },
  );
  return (
    <>
      <Handout title={lesson.document.title} sheets={sheets} />
      {sheets.length > 1 && <small>For every step’s figure, choose Export → Print a handout.</small>}
    </>
  );
}
