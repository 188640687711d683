/** Draws a large network into pixels. The links' coverage of a pixel is summed and then toned, so that dense parts keep their structure. */

export type Rgb = [number, number, number];

export interface RasterNetwork {
  positions: Float64Array;
  links: Uint32Array;
  /** By node, an index into a view's `dots`. */
  kinds: Uint8Array;
}

export interface RasterView {
  width: number;
  height: number;
  /** From the scenario's units to pixels. */
  scale: number;
  x: number;
  y: number;
  /** Links longer than this, in pixels, are drawn paler. */
  short: number;
  paper: Rgb;
  denseLink: Rgb;
  /** Empty when nodes are drawn elsewhere. Later ones go on top. */
  dots: { colour: Rgb; radius: number; opacity: number; isSquare: boolean }[];
}

/** Past this many links, the long ones are sampled and drawn heavier: no single one could be made out. */
const MAX_LONG_LINKS = 60_000;
const TONES = 1024;

function coverLine(
  coverage: Float32Array,
  { width, height }: RasterView,
  ends: Float64Array,
  weight: number,
): void {
  const [x, y, dx, dy] = [ends[0], ends[1], ends[2] - ends[0], ends[3] - ends[1]];
  const [left, right, top, bottom] = [
    (1 - x) / dx,
    (width - 2 - x) / dx,
    (1 - y) / dy,
    (height - 2 - y) / dy,
  ];
  const enters = Math.max(0, Math.min(left, right), Math.min(top, bottom));
  const leaves = Math.min(1, Math.max(left, right), Math.max(top, bottom));
  if (!(enters < leaves)) return;
  // Step along the longer axis, and split the coverage between two pixels on the other.
  const isFlat = Math.abs(dx) >= Math.abs(dy);
  const [along, across, slope] = isFlat ? [x, y, dy / dx] : [y, x, dx / dy];
  const [alongStride, acrossStride] = isFlat ? [1, width] : [width, 1];
  const [a, b] = [along + (isFlat ? dx : dy) * enters, along + (isFlat ? dx : dy) * leaves];
  const last = Math.max(a, b);
  const amount = weight * Math.sqrt(1 + slope * slope);
  let step = Math.ceil(Math.min(a, b));
  for (let side = across + (step - along) * slope; step <= last; step++, side += slope) {
    const whole = side | 0;
    const pixel = step * alongStride + whole * acrossStride;
    const spill = (side - whole) * amount;
    coverage[pixel] += amount - spill;
    coverage[pixel + acrossStride] += spill;
  }
}

function linkCoverage({ positions, links }: RasterNetwork, view: RasterView): Float32Array {
  const coverage = new Float32Array(view.width * view.height);
  const ends = new Float64Array(4);
  const { short } = view;
  const stride = Math.ceil(links.length / 2 / MAX_LONG_LINKS);
  for (let link = 0; 2 * link < links.length; link++) {
    for (let end = 0; end < 2; end++) {
      ends[2 * end] = positions[2 * links[2 * link + end]] * view.scale + view.x;
      ends[2 * end + 1] = positions[2 * links[2 * link + end] + 1] * view.scale + view.y;
    }
    const length = Math.abs(ends[2] - ends[0]) + Math.abs(ends[3] - ends[1]);
    if (length <= short) coverLine(coverage, view, ends, 1);
    else if (link % stride === 0) coverLine(coverage, view, ends, stride * (short / length) ** 0.6);
  }
  return coverage;
}

function packed([red, green, blue]: Rgb): number {
  return (0xff00_0000 | (blue << 16) | (green << 8) | red) >>> 0;
}

function drawDots(pixels: Uint32Array, { positions, kinds }: RasterNetwork, view: RasterView): void {
  const { width, height } = view;
  view.dots.forEach(({ colour, radius, opacity, isSquare }, kind) => {
    const reach = Math.ceil(radius);
    for (let node = kinds.indexOf(kind); node >= 0; node = kinds.indexOf(kind, node + 1)) {
      const [x, y] = [
        positions[2 * node] * view.scale + view.x,
        positions[2 * node + 1] * view.scale + view.y,
      ];
      for (let row = Math.max(0, Math.floor(y) - reach); row <= Math.min(height - 1, y + reach); row++) {
        for (
          let column = Math.max(0, Math.floor(x) - reach);
          column <= Math.min(width - 1, x + reach);
          column++
        ) {
          const [dx, dy] = [Math.abs(column + 0.5 - x), Math.abs(row + 0.5 - y)];
          const cover = Math.min(
            1,
            radius + 0.5 - (isSquare ? Math.max(dx, dy) : Math.sqrt(dx * dx + dy * dy)),
          );
          if (cover <= 0) continue;
          const under = pixels[row * width + column];
          const mix = (channel: number): number => {
            const old = (under >> (8 * channel)) & 255;
            return old + (colour[channel] - old) * cover * opacity;
          };
          pixels[row * width + column] = packed([mix(0), mix(1), mix(2)]);
        }
      }
    }
  });
}

export function rasterise(network: RasterNetwork, view: RasterView): ImageData {
  const coverage = linkCoverage(network, view);
  let [total, covered] = [0, 1];
  for (let pixel = 0; pixel < coverage.length; pixel += 7) {
    total += coverage[pixel];
    if (coverage[pixel] > 0) covered++;
  }
  // Tones are relative to the mean coverage, so that the densest parts do not turn solid.
  const unit = Math.max(0.5, (2.5 * total) / covered);
  const tones = Uint32Array.from({ length: TONES }, (_, tone) => {
    const strength = 0.62 * (1 - 1 / Math.sqrt(1 + tone / 24));
    return packed(
      view.paper.map((paper, channel) => paper + (view.denseLink[channel] - paper) * strength) as Rgb,
    );
  });
  const image = new ImageData(view.width, view.height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let pixel = 0; pixel < coverage.length; pixel++)
    pixels[pixel] = tones[Math.min(TONES - 1, (coverage[pixel] * 64) / unit) | 0];
  drawDots(pixels, network, view);
  return image;
}
