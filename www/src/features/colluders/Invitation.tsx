import type { JSX } from "preact";
import { focusCanvas } from "../../ui/focus";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { addLiar } from "./colluding";

function add(workspace: Workspace): void {
  const { setScreen } = workspace.screen;
  addLiar(workspace);
  setScreen({ tool: "collude" });
  // The button is about to go, and would take the focus with it.
  focusCanvas();
}

/** Stands in for the bars while there are no colluders. */
export function Invitation(): JSX.Element | null {
  const workspace = useWorkspace();
  const { graph } = workspace.scenario;
  const { activity } = workspace;
  const { allows } = workspace.editor;
  if (graph.value.links.length === 0 || activity.value.kind === "challenge" || !allows("colluders"))
    return null;
  return (
    <div class="invitation">
      <p>Every router tells the truth. What if one did not?</p>
      <button type="button" onClick={() => add(workspace)}>
        Add a liar
      </button>
    </div>
  );
}
