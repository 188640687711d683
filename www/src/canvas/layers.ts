import { effect, type ReadonlySignal } from "@preact/signals";
import { isArriving } from "./arrival";
import { camera, viewport } from "./camera";
import { isAwaited } from "./looks";
import type { Mark } from "./marks";
import { blank, paint } from "./paint";

/** A quick answer is worth waiting for: the picture then changes once, not twice. */
const PATIENCE_MS = 60;

/** Keeps `marks` drawn on `canvas`, at most once a frame. Returns the function that stops it. */
export function keepDrawn(canvas: HTMLCanvasElement, marks: ReadonlySignal<Mark[]>): () => void {
  let frame = 0;
  let drawnWith = camera.peek();
  let waitingSince: number | undefined;
  const draw = (now: number): void => {
    waitingSince = isAwaited.peek() ? (waitingSince ?? now) : undefined;
    if (waitingSince !== undefined && now - waitingSince < PATIENCE_MS && drawnWith === camera.peek()) {
      frame = requestAnimationFrame(draw);
      return;
    }
    frame = 0;
    drawnWith = camera.peek();
    // Even a blank layer would be copied to the screen in every frame.
    canvas.hidden = marks.peek().length === 0;
    if (canvas.hidden) return;
    const { width, height, ratio } = viewport.peek();
    paint(blank(canvas, width, height, ratio), marks.peek());
  };
  return effect(() => {
    if (isArriving.value) {
      cancelAnimationFrame(frame);
      frame = 0;
      canvas.hidden = true;
      return;
    }
    marks.value;
    viewport.value;
    if (frame === 0) frame = requestAnimationFrame(draw);
  });
}
