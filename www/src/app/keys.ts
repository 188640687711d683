import { routeInAddress } from "../features/homework/route";
import { isFollowing } from "../features/lessons/current";
import { arrowCommands } from "../features/tools/commands";
import { focusCanvas, isTyping, isWithin } from "../ui/focus";
import type { Workspace } from "../workspace/workspace";
import { allCommands } from "./commands";

/** A key press as text, such as "Ctrl+Shift+Z". Cmd counts as Ctrl. */
function chord(event: KeyboardEvent): string {
  const key = event.key === " " ? "Space" : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // On many keyboards, Shift and Alt are part of how a symbol or a digit is typed.
  const isSymbol = !/^[A-Z]/.test(key);
  const isCommand = (event.ctrlKey || event.metaKey) && !(isSymbol && event.altKey);
  return `${isCommand ? "Ctrl+" : ""}${event.altKey && !isSymbol ? "Alt+" : ""}${event.shiftKey && !isSymbol ? "Shift+" : ""}${key}`;
}

/** Whether an arrow key would move the caret of a text field. */
function movesCaret({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return false;
  const { selectionStart, selectionEnd, value } = target;
  if (selectionStart === null || selectionEnd === null) return false;
  return key === "ArrowLeft" ? selectionEnd > 0 : selectionStart < value.length;
}

/** A presenter's keys also work from a list or a field, since a clicker has no way to leave one. */
function isPresenterKey(event: KeyboardEvent): boolean {
  if (["ArrowLeft", "ArrowRight"].includes(chord(event))) return !movesCaret(event);
  return ["PageUp", "PageDown", "Escape"].includes(chord(event));
}

export function runCommandFor(workspace: Workspace, event: KeyboardEvent): void {
  const { dialog, isPresenting, showDialog } = workspace.screen;
  if (event.defaultPrevented || routeInAddress()) return;
  if (dialog.value) {
    // A dialog that is still loading does not have the focus yet, but the keys are meant for it.
    if (event.key === "Escape" && !document.querySelector("dialog[open]")) showDialog();
    return;
  }
  const isInField = isTyping(event);
  const isClicker = isFollowing(workspace) && event.key.startsWith("Page");
  if (isInField && !((isPresenting.value || isClicker) && isPresenterKey(event))) return;
  const isOnCanvas = isWithin(event, ".surface");
  const command = [...Object.values(allCommands(workspace)), ...arrowCommands(workspace)].find(
    ({ keys, isLocal, isEnabled }) =>
      keys?.includes(chord(event)) && (isOnCanvas || !isLocal) && (isEnabled?.() ?? true),
  );
  if (!command) return;
  event.preventDefault();
  // Leaving a field applies what was typed in it.
  if (isInField) focusCanvas();
  command.run();
}
