import { arrowCommands, type Command, commands } from "./commands";

/** A key press as text, such as "Ctrl+Shift+Z". Cmd counts as Ctrl. */
function chord(event: KeyboardEvent): string {
  const key = event.key === " " ? "Space" : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // On many keyboards, Shift and Alt are part of how a symbol or a digit is typed.
  const isSymbol = !/^[A-Z]/.test(key);
  const isCommand = (event.ctrlKey || event.metaKey) && !(isSymbol && event.altKey);
  return `${isCommand ? "Ctrl+" : ""}${event.altKey && !isSymbol ? "Alt+" : ""}${event.shiftKey && !isSymbol ? "Shift+" : ""}${key}`;
}

function isWithin({ target }: Event, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

export function isTyping(event: Event): boolean {
  return isWithin(
    event,
    "input:not([type=radio], [type=checkbox], [type=file], [type=range]), textarea, select, dialog",
  );
}

export function runCommandFor(event: KeyboardEvent): void {
  if (event.defaultPrevented || isTyping(event)) return;
  const isOnCanvas = isWithin(event, ".surface");
  const all: Command[] = [...Object.values(commands), ...arrowCommands];
  const command = all.find(
    ({ keys, isLocal, isEnabled }) =>
      keys?.includes(chord(event)) && (isOnCanvas || !isLocal) && (isEnabled?.() ?? true),
  );
  if (!command) return;
  event.preventDefault();
  command.run();
}
