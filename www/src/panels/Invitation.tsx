import type { JSX } from "preact";
import { focusCanvas } from "../canvas/keyboard";
import { commands } from "../commands";
import { addLiar } from "../state/colluding";
import { graph } from "../state/document";

function add(): void {
  addLiar();
  commands.collude.run();
  // The button is about to go, and would take the focus with it.
  focusCanvas();
}

/** Stands in for the bars while there are no colluders. */
export function Invitation(): JSX.Element | null {
  if (graph.value.links.length === 0) return null;
  return (
    <div class="invitation">
      <p>Every router tells the truth. What if one did not?</p>
      <button type="button" onClick={add}>
        Add a liar
      </button>
    </div>
  );
}
