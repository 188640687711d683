import type { IconName } from "./Icon";

/** Something the user can do, by a button or by a key. */
export interface Command {
  label: string;
  icon?: IconName;
  /** As `chord` spells them. */
  keys?: string[];
  /** Its keys work only while the canvas has the focus. */
  isLocal?: boolean;
  isEnabled?: () => boolean;
  isOn?: () => boolean;
  run: () => unknown;
}

/** A feature's commands, by name. */
export function commandTable<Name extends string>(table: Record<Name, Command>): Record<Name, Command> {
  return table;
}
