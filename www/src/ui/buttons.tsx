import type { JSX } from "preact";
import type { Command } from "./command";
import { Icon } from "./Icon";

interface Props {
  command: Command;
  /** By default a command with an icon shows only that. */
  showsLabel?: boolean;
  class?: string;
}

export function CommandButton({
  command,
  showsLabel = !command.icon,
  class: extra = "",
}: Props): JSX.Element {
  const { label, icon, keys, isEnabled, isOn, run } = command;
  return (
    <button
      type="button"
      class={`${showsLabel ? "" : "square"} ${extra}`}
      title={keys ? `${label} (${keys[0]})` : showsLabel ? undefined : label}
      aria-label={icon && label}
      aria-pressed={isOn?.()}
      disabled={isEnabled && !isEnabled()}
      onClick={() => run()}
    >
      {icon && <Icon name={icon} />}
      {showsLabel && <span>{label}</span>}
    </button>
  );
}

export function CloseButton({ label, run }: Pick<Command, "label" | "run">): JSX.Element {
  return <CommandButton class="quiet small" command={{ label, icon: "close", run }} />;
}
