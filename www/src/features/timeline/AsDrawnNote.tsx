import type { JSX } from "preact";
import { useWorkspace } from "../../workspace/context";

/** Goes with figures of the settled network while the canvas shows another moment. */
export function AsDrawnNote(): JSX.Element | null {
  const workspace = useWorkspace();
  const { round } = workspace.moment;
  const { changes } = workspace.scenario;
  if (!round.value) return null;
  return (
    <p class="muted">
      {workspace.scenario.isByMessage.value
        ? "In rounds, once settled as drawn:"
        : changes.value.length > 0
          ? "Once settled as drawn, before any change:"
          : "Once settled:"}
    </p>
  );
}
