import type { BackdropScene } from "../../canvas/backdrop";
import type { RasterView, Rgb } from "../../canvas/raster";
import type { Workspace } from "../../workspace/workspace";
import { cameraOf, frameOf } from "./camera";
import { awaitsAnswer, Kind, kinds, styles } from "./nodeStyles";

/** How far past the edges the picture reaches, so that a short pan shows no gap. */
export const BACKDROP_MARGIN = 160;

function rgb(colour: string): Rgb {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16)) as Rgb;
}

function rasterView(workspace: Workspace): RasterView {
  const { transform, viewport } = cameraOf(workspace);
  const { palette } = workspace.screen;
  const { isDetailed, radius, visible } = frameOf(workspace);
  const { target } = workspace.scenario;
  const { width, height } = viewport.value;
  const ratio = Math.min(2, viewport.value.ratio);
  const { k, x, y } = transform.value;
  const p = palette.value;
  // Where the dots would cover the picture many times over, they let each other show through.
  const room = (0.04 * width * height) / (visible.value.length * radius.value ** 2);
  const dots = styles(workspace).map(({ fill, shape }, kind) => {
    // A dot has no outline, so the palest fills would vanish.
    const isPale = fill === p.hollow || fill === p.line;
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
    width: Math.round((width + 2 * BACKDROP_MARGIN) * ratio),
    height: Math.round((height + 2 * BACKDROP_MARGIN) * ratio),
    scale: k * ratio,
    x: (x + BACKDROP_MARGIN) * ratio,
    y: (y + BACKDROP_MARGIN) * ratio,
    short: Math.max(25, 25 * radius.value) * ratio,
    paper: rgb(p.paper),
    denseLink: rgb(p.denseLink),
    dots: isDetailed.value ? [] : dots,
  };
}

export function backdropScene(workspace: Workspace): BackdropScene {
  const { links, positions } = workspace.scenario;
  return {
    network: () => ({ positions: positions.value, links: links.value, kinds: kinds(workspace) }),
    view: () => rasterView(workspace),
    awaitsAnswer: () => awaitsAnswer(workspace),
  };
}
