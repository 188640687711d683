import { effect } from "@preact/signals";
import type { Camera } from "./camera";
import type { Mark } from "./marks";
import { blank, paint } from "./paint";

/** After an edit, how long drawing waits for the engine's answer, so that the picture changes once and not twice. */
const ANSWER_WAIT_MS = 60;

/** Keeps `marks` drawn on `canvas`, at most once a frame. Returns the function that stops it. */
export function keepDrawn(
  canvas: HTMLCanvasElement,
  { awaitsFit, transform, viewport }: Camera,
  marks: () => Mark[],
  awaitsAnswer: () => boolean,
): () => void {
  let frame = 0;
  let drawnWith = transform.peek();
  let waitingSince: number | undefined;
  const draw = (now: number): void => {
    waitingSince = awaitsAnswer() ? (waitingSince ?? now) : undefined;
    if (waitingSince !== undefined && now - waitingSince < ANSWER_WAIT_MS && drawnWith === transform.peek()) {
      frame = requestAnimationFrame(draw);
      return;
    }
    frame = 0;
    drawnWith = transform.peek();
    // Even a blank layer would be copied to the screen in every frame.
    canvas.hidden = marks().length === 0;
    if (canvas.hidden) return;
    const { width, height, ratio } = viewport.peek();
    paint(blank(canvas, width, height, ratio), marks());
  };
  return effect(() => {
    if (awaitsFit.value) {
      cancelAnimationFrame(frame);
      frame = 0;
      canvas.hidden = true;
      return;
    }
    marks();
    viewport.value;
    if (frame === 0) frame = requestAnimationFrame(draw);
  });
}
