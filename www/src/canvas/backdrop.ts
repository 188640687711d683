import { effect } from "@preact/signals";
import { links, positions, target } from "../state/document";
import { camera, isLarge, viewport } from "./camera";
import { isCameraDeferred } from "./deferredCamera";
import { awaitsFit } from "./fitting";
import { isDetailed, radius, visible } from "./frame";
import { awaitsAnswer, Kind, kinds, styles } from "./nodeStyles";
import { palette } from "./palette";
import type { Network, Rgb, View } from "./raster";
import type { RasterRequest } from "./raster.worker";
import RasterWorker from "./raster.worker?worker&inline";

/** How far past the edges the picture reaches, so that a short pan shows no gap. */
const MARGIN = 160;

/** After an edit, drawing once with the answer is quicker than drawing twice, and does not flicker. */
const ANSWER_WAIT_MS = 400;

function rgb(colour: string): Rgb {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)) as Rgb;
}

function currentView(): View {
  const { width, height } = viewport.value;
  const ratio = Math.min(2, viewport.value.ratio);
  const { k, x, y } = camera.value;
  const p = palette.value;
  // Where the dots would cover the picture many times over, they let each other show through.
  const room = (0.04 * width * height) / (visible.value.length * radius.value ** 2);
  const dots = styles.value.map(({ fill, shape }, kind) => {
    // A dot has no outline, so the palest fills would vanish.
    const isPale = fill === p.hollow || fill === p.paper;
    const colour =
      target.value === undefined && kind <= Kind.shade4 ? p.dots[kind] : isPale ? p.dots[0] : fill;
    const size = kind >= Kind.colluder ? Math.max(2, radius.value) : radius.value * 0.9;
    return {
      colour: rgb(colour),
      radius: size * ratio,
      opacity: kind >= Kind.colluder ? 1 : Math.max(0.1, Math.min(1, room)),
      isSquare: shape === "square",
    };
  });
  return {
    width: Math.round((width + 2 * MARGIN) * ratio),
    height: Math.round((height + 2 * MARGIN) * ratio),
    scale: k * ratio,
    x: (x + MARGIN) * ratio,
    y: (y + MARGIN) * ratio,
    short: Math.max(25, 25 * radius.value) * ratio,
    paper: rgb(p.paper),
    denseLink: rgb(p.denseLink),
    dots: isDetailed.value ? [] : dots,
  };
}

/** A large network's links and dots, drawn in a worker. While the camera moves, the last picture is only shifted. */
export class Backdrop {
  private worker?: Worker;
  private sent: Partial<Network> = {};
  private shown?: View;
  private drawing?: View;
  private wanted?: { network: Network; view: View };
  private timer?: number;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  /** Returns the function that stops it. */
  follow(): () => void {
    return effect(() => {
      clearTimeout(this.timer);
      if (!isLarge.value || this.sent.links !== links.value) this.shown = undefined;
      this.wanted = undefined;
      this.place();
      if (!isLarge.value || awaitsFit.value || isCameraDeferred.value) return;
      const wanted = {
        network: { positions: positions.value, links: links.value, kinds: kinds.value },
        view: currentView(),
      };
      this.timer = window.setTimeout(
        () => {
          this.wanted = wanted;
          this.request();
        },
        this.shown && awaitsAnswer.value && this.sent.kinds !== kinds.value ? ANSWER_WAIT_MS : 0,
      );
    });
  }

  private request(): void {
    if (this.drawing || !this.wanted) return;
    const { network, view } = this.wanted;
    const changes = Object.fromEntries(
      Object.entries(network).filter(([part, array]) => this.sent[part as keyof Network] !== array),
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
      this.shown = this.sent.links === links.peek() ? this.drawing : undefined;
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
    const { k, x, y } = camera.value;
    const stretch = k / this.shown.scale;
    this.canvas.style.transform = `translate(${x - this.shown.x * stretch}px, ${y - this.shown.y * stretch}px) scale(${stretch})`;
  }
}
