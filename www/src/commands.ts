import { fit, zoomBy } from "./canvas/camera";
import { type Tool, tool } from "./state/selection";
import { flipTheme } from "./state/theme";
import type { IconName } from "./ui/Icon";

/** Something the user can do, by a button or by a key. */
export interface Command {
  label: string;
  icon?: IconName;
  /** As `chord` spells them. */
  keys?: string[];
  isEnabled?: () => boolean;
  isOn?: () => boolean;
  run: () => void;
}

function toolCommand(name: Tool, label: string, key: string): Command {
  const run = (): void => {
    tool.value = name;
  };
  return { label, icon: name, keys: [key], isOn: () => tool.value === name, run };
}

export const commands = {
  collude: toolCommand("collude", "Collude", "1"),
  trace: toolCommand("trace", "Trace", "2"),
  zoomIn: { label: "Zoom in", icon: "plus", keys: ["+", "="], run: () => zoomBy(1.5) },
  zoomOut: { label: "Zoom out", icon: "minus", keys: ["-"], run: () => zoomBy(1 / 1.5) },
  fit: { label: "Fit to view", icon: "fit", keys: ["0"], run: fit },
  theme: { label: "Light or dark", icon: "theme", run: flipTheme },
} satisfies Record<string, Command>;

/** A key press as text, such as "Ctrl+Shift+Z". Cmd counts as Ctrl. */
export function chord(event: KeyboardEvent): string {
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // Shift is part of how a symbol or a digit is typed on many keyboards.
  const isShifted = event.shiftKey && /^[A-Z]/.test(key);
  return `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.altKey ? "Alt+" : ""}${isShifted ? "Shift+" : ""}${key}`;
}

export function isTyping({ target }: Event): boolean {
  return (
    target instanceof Element &&
    target.closest("input:not([type=radio], [type=checkbox], [type=file]), textarea, select, dialog") !== null
  );
}

export function runCommandFor(event: KeyboardEvent): void {
  if (event.defaultPrevented || isTyping(event)) return;
  const all: Command[] = Object.values(commands);
  const command = all.find(({ keys, isEnabled }) => keys?.includes(chord(event)) && (isEnabled?.() ?? true));
  if (!command) return;
  event.preventDefault();
  command.run();
}
