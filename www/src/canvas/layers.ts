import { effect, type ReadonlySignal } from "@preact/signals";
import { camera, viewport } from "./camera";
import { awaitsFit } from "./fitting";
import type { Mark } from "./marks";
import { awaitsAnswer } from "./nodeStyles";
import { blank, paint } from "./paint";

/** After an edit, how long drawing waits for the engine's answer, so that the picture changes once and not twice. */
const ANSWER_WAIT_MS = 60;

/** Keeps `marks` drawn on `canvas`, at most once a frame. Returns the function that stops it. */
export function keepDrawn(canvas: HTMLCanvasElement, marks: ReadonlySignal<Mark[]>): () => void {
  let frame = 0;
  let drawnWith = camera.peek();
  let waitingSince: number | undefined;
  const draw = (now: number): void => {
    waitingSince = awaitsAnswer.peek() ? (waitingSince ?? now) : undefined;
    if (waitingSince !== undefined && now - waitingSince < ANSWER_WAIT_MS && drawnWith === camera.peek()) {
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
    if (awaitsFit.value) {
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
