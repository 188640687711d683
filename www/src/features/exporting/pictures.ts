/** The figure as a file. Loaded on demand. */

import { pngOf } from "../../canvas/paint";
import { serialised } from "../../canvas/svg";
import { grouped } from "../../ui/format";
import { momentInWords } from "../../workspace/moment";
import type { Workspace } from "../../workspace/workspace";
import { cameraOf, frameOf } from "../picture/camera";
import { linkMarks, nodeMarks } from "../picture/picture";
import { download } from "./download";
import { type Figure, figureAsCanvas, figureAsSvg, figureOnScreen, onPaper } from "./figure";
import { fileName } from "./fileName";
import { tikzDocument } from "./tikz";

const MAX_SVG_LINKS = 100_000;
/** TeX's memory holds a picture of about this many. */
const MAX_TIKZ_LINKS = 1000;

function refuseAbove(workspace: Workspace, links: number, format: string): void {
  if (workspace.scenario.graph.value.links.length > 2 * links)
    throw new Error(`${format} holds up to ${grouped(links)} links here; choose PNG`);
}

/** With the links and dots that the backdrop draws of a large network. */
function wholeFigure(workspace: Workspace, figure: Figure): Figure {
  const { isDetailed, radius, visible } = frameOf(workspace);
  const backdrop = onPaper(workspace, () => [
    ...(cameraOf(workspace).isLarge.value ? linkMarks(workspace, 0.5, 0.3) : []),
    ...(isDetailed.value ? [] : nodeMarks(workspace, visible.value, radius.value)),
  ]);
  return { ...figure, marks: [...backdrop, ...figure.marks] };
}

interface Format {
  ending: string;
  type: string;
  write: (workspace: Workspace, figure: Figure) => BlobPart | Promise<BlobPart>;
}

const FORMATS = {
  png: {
    ending: ".png",
    type: "image/png",
    write: (workspace, figure) => pngOf(figureAsCanvas(workspace, figure)),
  },
  svg: {
    ending: ".svg",
    type: "image/svg+xml",
    write(workspace, figure) {
      refuseAbove(workspace, MAX_SVG_LINKS, "SVG");
      return serialised(figureAsSvg(wholeFigure(workspace, figure)));
    },
  },
  tikz: {
    ending: ".tex",
    type: "application/x-tex",
    write(workspace, figure) {
      refuseAbove(workspace, MAX_TIKZ_LINKS, "TikZ");
      return tikzDocument(wholeFigure(workspace, figure));
    },
  },
} satisfies Record<string, Format>;

export type PictureFormat = keyof typeof FORMATS;

export function exportPicture(workspace: Workspace, format: PictureFormat): Promise<void> {
  const { ending, type, write } = FORMATS[format];
  const [{ title }, round] = [workspace.scenario.setup.value, workspace.moment.round.value];
  return workspace.tasks.runTask("Drawing", "No picture was made", async () => {
    const content = await write(workspace, figureOnScreen(workspace, title));
    download(workspace, content, fileName(title, round ? momentInWords(round) : "", ending), type);
  });
}
