/** A large network takes too long to draw for every step of a gesture, so between drawings its layers are only shifted. */

import { batch, type Signal, signal } from "@preact/signals";
import type { ZoomTransform } from "d3-zoom";

const SETTLE_MS = 80;

/** How far the layers may be from their drawing: in pixels, and as a factor of scale. */
const MOST_SHIFT = 200;
const MOST_STRETCH = 1.7;

export const isGliding = signal(false);

export class Glide {
  private wanted?: ZoomTransform;
  private timer?: number;

  constructor(
    private readonly layers: HTMLElement,
    private readonly camera: Signal<ZoomTransform>,
  ) {}

  /** One step of a gesture. */
  toward(wanted: ZoomTransform): void {
    this.wanted = wanted;
    isGliding.value = true;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.settle(), SETTLE_MS);
    const drawn = this.camera.peek();
    const stretch = wanted.k / drawn.k;
    const [x, y] = [wanted.x - drawn.x * stretch, wanted.y - drawn.y * stretch];
    const isNear =
      stretch === 1 ? Math.hypot(x, y) < MOST_SHIFT : Math.max(stretch, 1 / stretch) < MOST_STRETCH;
    if (isNear) this.layers.style.transform = `translate(${x}px, ${y}px) scale(${stretch})`;
    else this.draw(wanted);
  }

  /** Ends the gesture: where it has got to, unless told otherwise. */
  settle(at: ZoomTransform | undefined = this.wanted): void {
    clearTimeout(this.timer);
    this.wanted = undefined;
    batch(() => {
      isGliding.value = false;
      if (at) this.draw(at);
    });
  }

  private draw(at: ZoomTransform): void {
    this.camera.value = at;
    this.layers.style.transform = "";
  }
}
