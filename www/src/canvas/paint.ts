import { FONT, type Mark } from "./marks";

const MEASURING_SIZE = 100;
const MAX_REMEMBERED = 20_000;

const widths = new Map<string, number>();
let measuring: CanvasRenderingContext2D | null | undefined;

function font(size: number, bold = false): string {
  return `${bold ? 700 : 500} ${size}px ${FONT}`;
}

export function textWidth(text: string, size: number, bold = false): number {
  const key = `${Number(bold)}${text}`;
  let width = widths.get(key);
  measuring ??= document.createElement("canvas").getContext("2d");
  if (width === undefined && measuring) {
    if (widths.size > MAX_REMEMBERED) widths.clear();
    measuring.font = font(MEASURING_SIZE, bold);
    width = measuring.measureText(text).width;
    widths.set(key, width);
  }
  return ((width ?? 0) * size) / MEASURING_SIZE;
}

export function paint(context: CanvasRenderingContext2D, marks: Mark[]): void {
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.lineJoin = "round";
  for (const mark of marks) {
    if ("text" in mark) {
      context.globalAlpha = 1;
      context.font = font(mark.size, mark.bold);
      if (mark.halo) {
        context.setLineDash([]);
        context.strokeStyle = mark.halo;
        context.lineWidth = mark.size / 3.5;
        context.strokeText(mark.text, mark.x, mark.y);
      }
      context.fillStyle = mark.fill;
      context.fillText(mark.text, mark.x, mark.y);
      continue;
    }
    const path = new Path2D(mark.path);
    context.globalAlpha = mark.opacity ?? 1;
    if (mark.fill) {
      context.fillStyle = mark.fill;
      context.fill(path);
    }
    if (mark.stroke) {
      context.strokeStyle = mark.stroke;
      context.lineWidth = mark.width ?? 1;
      context.lineCap = mark.isRounded ? "round" : "butt";
      context.setLineDash(mark.dash ?? []);
      context.stroke(path);
    }
  }
}

/** Empties `canvas`, gives it one pixel for each of the device's, and returns a context in CSS pixels. */
export function blank(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  ratio: number,
): CanvasRenderingContext2D {
  const [across, down] = [Math.max(1, Math.round(width * ratio)), Math.max(1, Math.round(height * ratio))];
  if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
  const context = canvas.getContext("2d");
  if (!context) throw new Error("the browser gave no canvas to draw on");
  context.setTransform(across / width, 0, 0, down / height, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

export async function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  const image = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!image) throw new Error("the browser could not encode it");
  return image;
}
