/** A large network is too slow to draw at every step of a pan or zoom, so between drawings CSS moves its layers. */

import { batch, type Signal } from "@preact/signals";
import type { ZoomTransform } from "d3-zoom";

const SETTLE_MS = 80;

/** The layers are drawn again once CSS has moved them by this many pixels, or scaled them by this factor. */
const MAX_SHIFT = 200;
const MAX_SCALING = 1.7;

export class DeferredCamera {
  private wanted?: ZoomTransform;
  private timer?: number;

  constructor(
    private readonly layers: HTMLElement,
    private readonly camera: Signal<ZoomTransform>,
    private readonly isDeferred: Signal<boolean>,
  ) {}

  /** One step of a gesture. */
  moveTo(wanted: ZoomTransform): void {
    this.wanted = wanted;
    this.isDeferred.value = true;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.settle(), SETTLE_MS);
    const drawn = this.camera.peek();
    const scaling = wanted.k / drawn.k;
    const [x, y] = [wanted.x - drawn.x * scaling, wanted.y - drawn.y * scaling];
    const isNear =
      scaling === 1 ? Math.hypot(x, y) < MAX_SHIFT : Math.max(scaling, 1 / scaling) < MAX_SCALING;
    if (isNear) this.layers.style.transform = `translate(${x}px, ${y}px) scale(${scaling})`;
    else this.draw(wanted);
  }

  /** Ends the gesture with a real drawing, by default at its last position. */
  settle(at: ZoomTransform | undefined = this.wanted): void {
    clearTimeout(this.timer);
    this.wanted = undefined;
    batch(() => {
      this.isDeferred.value = false;
      if (at) this.draw(at);
    });
  }

  private draw(at: ZoomTransform): void {
    this.camera.value = at;
    this.layers.style.transform = "";
  }
}
