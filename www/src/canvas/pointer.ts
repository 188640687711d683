import { toggleColluder, toggleTarget } from "../state/colluding";
import { hovered, select, tab, tool } from "../state/selection";
import { attachCamera } from "./camera";
import { nodeAt } from "./frame";
import type { XY } from "./marks";

/** A press that moves less than this is a click. */
const SLOP = 6;

/** What the current tool does to a node. */
export function activate(node: number): void {
  select(node);
  if (tool.value === "collude") {
    toggleColluder(node);
  } else {
    toggleTarget(node);
    tab.value = "inspect";
  }
}

export function attachPointer(surface: HTMLElement): void {
  let pressedAt: XY | undefined;
  const pointOf = (event: PointerEvent): XY => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const nodeUnder = (event: PointerEvent): number | undefined =>
    nodeAt(pointOf(event), event.pointerType === "touch" ? 16 : 7);

  attachCamera(surface, () => false);
  surface.addEventListener("pointerdown", (event) => {
    pressedAt = event.isPrimary && event.button === 0 ? pointOf(event) : undefined;
  });
  surface.addEventListener("pointermove", (event) => {
    const [x, y] = pointOf(event);
    if (pressedAt && Math.hypot(x - pressedAt[0], y - pressedAt[1]) > SLOP) pressedAt = undefined;
    hovered.value = event.buttons === 0 ? nodeUnder(event) : undefined;
  });
  surface.addEventListener("pointerleave", () => {
    hovered.value = undefined;
  });
  surface.addEventListener("pointerup", (event) => {
    if (!pressedAt) return;
    pressedAt = undefined;
    const node = nodeUnder(event);
    if (node === undefined) select();
    else activate(node);
  });
}
