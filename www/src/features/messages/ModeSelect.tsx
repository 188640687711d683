import type { JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { messageCommands } from "./commands";

/** The one control for how routing runs. */
export function ModeSelect(): JSX.Element {
  const workspace = useWorkspace();
  const { isEnabled, run } = messageCommands(workspace).byMessage;
  const mode = (): string => (workspace.scenario.isByMessage.value ? "messages" : "rounds");
  const choose = ({ currentTarget: field }: { currentTarget: HTMLSelectElement }): void => {
    run();
    // The change may have been refused.
    field.value = mode();
  };
  return (
    <select
      class="mode"
      aria-label="How routing runs"
      value={mode()}
      disabled={!isEnabled?.()}
      onChange={choose}
    >
      <option value="rounds">In rounds</option>
      <option value="messages">Message by message</option>
    </select>
  );
}
