import { signal } from "@preact/signals";
import type { XY } from "../../canvas/marks";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { editedChange } from "../changes/changes";
import { editedLinks } from "../costs/costs";
import { cameraOf, frameOf } from "../picture/camera";
import { costLabels } from "../picture/captions";
import { costLabelAt } from "../picture/costLabels";
import { click, type Drag, openLinkField, type Press, selectionBox, startDrag } from "./gestures";

/** A press that moves less than this is a click. */
const MAX_CLICK_DISTANCE = 6;

/** Where the pointer is, while it is over the canvas. */
export const pointer = perWorkspace(() => signal<XY | undefined>(undefined));

export const isOverCost = perWorkspace(() => signal(false));

/** Turns mouse, pen and touch events into the current tool's clicks and drags. */
export function attachPointer(workspace: Workspace, surface: HTMLElement): void {
  const { isDragging, linkAt, nodeAt } = frameOf(workspace);
  const { attachCamera, isCameraDeferred, stopFitting } = cameraOf(workspace);
  const { showDialog, tool } = workspace.screen;
  const { focus, hover } = workspace.selection;
  const { allows } = workspace.editor;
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
    const costLabel = costLabelAt(costLabels(workspace), at, node === undefined ? reach / 2 : 0);
    return costLabel === undefined ? { at, node, withShift } : { at, costLabel, withShift };
  };
  const release = (): void => {
    press = drag = selectionBox(workspace).value = undefined;
    isDragging.value = false;
  };

  attachCamera(surface, () => drag !== undefined, workspace.pool.makeWayForDrawing);
  surface.addEventListener("pointerdown", (event) => {
    // A second finger makes it a pinch, which is the camera's.
    release();
    if (!event.isPrimary || event.button !== 0) return;
    surface.focus({ preventScroll: true });
    [press, hasMoved] = [read(event), false];
    drag = startDrag(workspace, press);
    if (tool.value === "draw" || drag) stopFitting();
    isDragging.value = drag !== undefined;
    if (drag) surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", (event) => {
    if (!event.isPrimary) return;
    const at = placeOf(event);
    pointer(workspace).value = at;
    const under = (press && !drag) || isCameraDeferred.peek() ? undefined : read(event, at);
    hover(under?.node);
    isOverCost(workspace).value =
      under?.costLabel !== undefined &&
      allows(workspace.scenario.isByPolicy.value ? "relationships" : "costs");
    if (press && Math.hypot(at[0] - press.at[0], at[1] - press.at[1]) > MAX_CLICK_DISTANCE) hasMoved = true;
    if (hasMoved) drag?.move(at);
  });
  surface.addEventListener("pointerup", (event) => {
    if (press && hasMoved) drag?.drop?.(read(event));
    else if (press) click(workspace, press);
    release();
  });
  surface.addEventListener("pointercancel", release);
  surface.addEventListener("pointerleave", () => {
    hover(undefined);
    pointer(workspace).value = undefined;
  });
  // After a tap come mouse events, which would take the focus from a field that the tap opened.
  surface.addEventListener(
    "mousedown",
    (event) => (editedLinks(workspace) ?? editedChange(workspace)) && event.preventDefault(),
    {
      capture: true,
    },
  );
  surface.addEventListener("dblclick", (event) => {
    if (tool.value === "select" && focus.value !== undefined) showDialog("rename");
    // Under policy each of the two clicks has already done its work.
    if (tool.value === "change" || editedChange(workspace) || workspace.scenario.isByPolicy.value) return;
    const link = tool.value === "draw" || focus.value !== undefined ? undefined : linkAt(placeOf(event));
    if (link !== undefined) openLinkField(workspace, link);
  });
}
