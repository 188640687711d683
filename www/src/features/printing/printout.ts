/** What the printer gets in place of the page. */

import { type ComponentChild, render } from "preact";
import { cssVariables, PRINTED } from "../../ui/palette";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

interface Printout {
  element: HTMLElement;
  /** Whether the user asked for this one. Otherwise it is made afresh from the screen whenever the browser prints. */
  isRequested: boolean;
}

const printoutOf = perWorkspace((): { current?: Printout } => ({}));

function removePrintout(workspace: Workspace): void {
  const { current } = printoutOf(workspace);
  if (current) render(null, current.element);
  current?.element.remove();
  printoutOf(workspace).current = undefined;
}

function setPrintout(workspace: Workspace, content: ComponentChild, isRequested: boolean): void {
  removePrintout(workspace);
  const element = document.body.appendChild(
    Object.assign(document.createElement("div"), { className: "printout" }),
  );
  for (const [name, colour] of cssVariables(PRINTED)) element.style.setProperty(name, colour);
  render(content, element);
  printoutOf(workspace).current = { element, isRequested };
}

export function printContent(workspace: Workspace, content: ComponentChild): void {
  setPrintout(workspace, content, true);
  window.print();
}

/** Gives the browser's own Print command a printout. The browser does not wait, so `fromScreen` cannot ask the engine. If it gives nothing, the page itself is printed. */
export function followPrinting(workspace: Workspace, fromScreen: () => ComponentChild): void {
  const options = { signal: workspace.lifetime, capture: true };
  const prepare = (): void => {
    const content = printoutOf(workspace).current?.isRequested ? undefined : fromScreen();
    if (content) setPrintout(workspace, content, false);
  };
  window.addEventListener("beforeprint", prepare, options);
  matchMedia("print").addEventListener("change", ({ matches }) => matches && prepare(), options);
  // Phones send "afterprint" before they have read the page, so a printout stays until the user is back.
  for (const event of ["pointerdown", "keydown", "hashchange"])
    window.addEventListener(event, () => removePrintout(workspace), options);
}
