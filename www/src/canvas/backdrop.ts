import { effect, type ReadonlySignal } from "@preact/signals";
import type { Camera } from "./camera";
import type { RasterNetwork, RasterView } from "./raster";
import type { RasterRequest } from "./raster.worker";
import RasterWorker from "./raster.worker?worker&inline";

/** After an edit, drawing once with the answer is quicker than drawing twice, and does not flicker. */
const ANSWER_WAIT_MS = 400;

/** What a backdrop draws. Each function reads signals. */
export interface BackdropScene {
  network: () => RasterNetwork;
  view: () => RasterView;
  /** Whether the answer that colours the nodes is still being computed. */
  awaitsAnswer: () => boolean;
}

/** A large network's links and dots, drawn in a worker. While the camera moves, the last picture is only shifted. */
export class Backdrop {
  private worker?: Worker;
  private sent: Partial<RasterNetwork> = {};
  private shown?: RasterView;
  private drawing?: RasterView;
  private wanted?: { network: RasterNetwork; view: RasterView };
  private timer?: number;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: Camera,
    private readonly links: ReadonlySignal<Uint32Array>,
    private readonly scene: BackdropScene,
  ) {}

  /** Returns the function that stops it. */
  follow(): () => void {
    const { awaitsFit, isCameraDeferred, isLarge } = this.camera;
    return effect(() => {
      clearTimeout(this.timer);
      if (!isLarge.value || this.sent.links !== this.links.value) this.shown = undefined;
      this.wanted = undefined;
      this.place();
      if (!isLarge.value || awaitsFit.value || isCameraDeferred.value) return;
      const wanted = { network: this.scene.network(), view: this.scene.view() };
      this.timer = window.setTimeout(
        () => {
          this.wanted = wanted;
          this.request();
        },
        this.shown && this.scene.awaitsAnswer() && this.sent.kinds !== wanted.network.kinds
          ? ANSWER_WAIT_MS
          : 0,
      );
    });
  }

  private request(): void {
    if (this.drawing || !this.wanted) return;
    const { network, view } = this.wanted;
    const changes = Object.fromEntries(
      Object.entries(network).filter(([part, array]) => this.sent[part as keyof RasterNetwork] !== array),
    );
    this.worker ??= this.spawn();
    this.worker.postMessage({ changes, view } satisfies RasterRequest);
    [this.sent, this.drawing, this.wanted] = [network, view, undefined];
  }

  private spawn(): Worker {
    const worker = new RasterWorker();
    worker.onmessage = ({ data }: MessageEvent<ImageData>): void => {
      if (this.canvas.width !== data.width || this.canvas.height !== data.height) {
        [this.canvas.width, this.canvas.height] = [data.width, data.height];
      }
      this.canvas.getContext("2d", { alpha: false })?.putImageData(data, 0, 0);
      this.shown = this.sent.links === this.links.peek() ? this.drawing : undefined;
      this.drawing = undefined;
      this.place();
      this.request();
    };
    worker.onerror = (): void => {
      worker.terminate();
      [this.worker, this.drawing, this.sent] = [undefined, undefined, {}];
    };
    return worker;
  }

  private place(): void {
    this.canvas.hidden = !this.shown;
    if (!this.shown) return;
    const { k, x, y } = this.camera.transform.value;
    const stretch = k / this.shown.scale;
    this.canvas.style.transform = `translate(${x - this.shown.x * stretch}px, ${y - this.shown.y * stretch}px) scale(${stretch})`;
  }
}
