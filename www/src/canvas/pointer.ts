import { signal } from "@preact/signals";
import { editChange, editedChange, endsNow, phase } from "../state/changes";
import { editCosts, editedLinks } from "../state/costs";
import { showDialog, tool } from "../state/modes";
import { focus, hover } from "../state/selection";
import { attachCamera, isDragging, stopFitting } from "./camera";
import { costLabels } from "./captions";
import { costLabelAt } from "./costLabels";
import { isCameraDeferred } from "./deferredCamera";
import { linkAt, nodeAt } from "./frame";
import { BEHAVIOURS, click, type Drag, type Press, selectionBox } from "./gestures";
import type { XY } from "./marks";

/** A press that moves less than this is a click. */
const MAX_CLICK_DISTANCE = 6;

/** Where the pointer is, while it is over the canvas. */
export const pointer = signal<XY | undefined>(undefined);

export const isOverCost = signal(false);

/** Turns mouse, pen and touch events into the current tool's clicks and drags. */
export function attachPointer(surface: HTMLElement): void {
  let press: Press | undefined;
  let drag: Drag | undefined;
  let hasMoved = false;

  const placeOf = (event: MouseEvent): XY => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const read = (event: PointerEvent, at: XY = placeOf(event)): Press => {
    const [reach, withShift] = [event.pointerType === "touch" ? 16 : 7, event.shiftKey];
    const node = nodeAt(at, reach);
    // A near miss goes to the node, and a hit on a cost to the cost.
    const costLabel = costLabelAt(costLabels.peek(), at, node === undefined ? reach / 2 : 0);
    return costLabel === undefined ? { at, node, withShift } : { at, costLabel, withShift };
  };
  const release = (): void => {
    press = drag = selectionBox.value = undefined;
    isDragging.value = false;
  };

  attachCamera(surface, () => drag !== undefined);
  surface.addEventListener("pointerdown", (event) => {
    // A second finger makes it a pinch, which is the camera's.
    release();
    if (!event.isPrimary || event.button !== 0) return;
    surface.focus({ preventScroll: true });
    [press, hasMoved] = [read(event), false];
    drag = BEHAVIOURS[tool.value].drag?.(press);
    if (tool.value === "draw" || drag) stopFitting();
    isDragging.value = drag !== undefined;
    if (drag) surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", (event) => {
    if (!event.isPrimary) return;
    const at = placeOf(event);
    pointer.value = at;
    const under = (press && !drag) || isCameraDeferred.peek() ? undefined : read(event, at);
    hover(under?.node);
    isOverCost.value = under?.costLabel !== undefined;
    if (press && Math.hypot(at[0] - press.at[0], at[1] - press.at[1]) > MAX_CLICK_DISTANCE) hasMoved = true;
    if (hasMoved) drag?.move(at);
  });
  surface.addEventListener("pointerup", (event) => {
    if (press && hasMoved) drag?.drop?.(read(event));
    else if (press) click(press);
    release();
  });
  surface.addEventListener("pointercancel", release);
  surface.addEventListener("pointerleave", () => {
    hover(undefined);
    pointer.value = undefined;
  });
  // After a tap come mouse events, which would take the focus from a field that the tap opened.
  surface.addEventListener(
    "mousedown",
    (event) => (editedLinks.peek() ?? editedChange.peek()) && event.preventDefault(),
    {
      capture: true,
    },
  );
  surface.addEventListener("dblclick", (event) => {
    if (tool.value === "select" && focus.value !== undefined) showDialog("rename");
    if (tool.value === "change" || editedChange.value) return;
    const link = tool.value === "draw" || focus.value !== undefined ? undefined : linkAt(placeOf(event));
    if (link !== undefined && phase.value > 0) editChange(endsNow(link));
    else if (link !== undefined) editCosts([link]);
  });
}
