import type { JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { policyCommands, routeByDistance, routeByPolicy } from "../policy/mode";
import { messageCommands } from "./commands";
import { runByMessage, runInRounds } from "./mode";

/** The one control for how routing runs. */
export function ModeSelect(): JSX.Element {
  const workspace = useWorkspace();
  const { graph, isByMessage, isByPolicy } = workspace.scenario;
  const canTurn = policyCommands(workspace).byPolicy.isEnabled?.();
  const canSpeak = isByPolicy.value
    ? canTurn && graph.value.nodes > 1
    : messageCommands(workspace).byMessage.isEnabled?.();
  const mode = (): string => (isByPolicy.value ? "policy" : isByMessage.value ? "messages" : "rounds");
  const choose = ({ currentTarget: field }: { currentTarget: HTMLSelectElement }): void => {
    if (field.value === "policy") routeByPolicy(workspace);
    else if (isByPolicy.value) routeByDistance(workspace);
    else if (field.value === "rounds") runInRounds(workspace);
    if (field.value === "messages") runByMessage(workspace);
    // The change may have been refused.
    field.value = mode();
  };
  return (
    <select
      class="mode"
      aria-label="How routing runs"
      value={mode()}
      disabled={!canTurn && !canSpeak}
      onChange={choose}
    >
      <option value="rounds">In rounds</option>
      <option value="messages" disabled={!canSpeak}>
        Message by message
      </option>
      <option value="policy" disabled={!canTurn}>
        By policy (BGP)
      </option>
    </select>
  );
}
