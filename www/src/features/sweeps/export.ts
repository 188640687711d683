import { box, line, type Mark } from "../../canvas/marks";
import { blank, pngOf, textWidth } from "../../canvas/paint";
import { serialised, svgElement } from "../../canvas/svg";
import { STRATEGIES } from "../../engine/strategies";
import { plural } from "../../ui/format";
import { loadChunk } from "../../ui/lazy";
import type { Workspace } from "../../workspace/workspace";
import { download } from "../exporting/download";
import { fileName } from "../exporting/fileName";
import { PLOT_KEY, seriesColour } from "./series";
import { type Sweep, shortfallOf } from "./sweeping";

const [WIDTH, HEIGHT, LINE, TEXT] = [600, 360, 22, 12];

interface Figure {
  svg: string;
  width: number;
  height: number;
}

/** A stopped sweep says so, since its points rest on fewer draws than were asked for. */
export function captionOf(sweep: Sweep): string {
  const { seed } = sweep.experiment;
  const most = Math.max(0, ...sweep.charts.flatMap(({ points }) => points.map(({ trials }) => trials)));
  return `Seed ${seed}, up to ${plural(most, "draw")}. ${shortfallOf(sweep) ?? ""}`.trim();
}

async function drawFigure(workspace: Workspace, sweep: Sweep, isLog: boolean): Promise<Figure> {
  const { palette } = workspace.screen;
  const { drawChart } = await loadChunk(() => import("./draw"));
  const [{ charts }, p] = [sweep, palette.value];
  const columns = Math.min(2, charts.length);
  const { strategies } = charts[0].panel.experiment;
  const top = HEIGHT * Math.ceil(charts.length / columns) + LINE;
  const [width, height] = [WIDTH * columns, top + LINE * (strategies.length + 2)];
  const words = (text: string, left: number, row: number): Mark => ({
    text,
    x: left + textWidth(text, TEXT) / 2,
    y: top + LINE * row,
    size: TEXT,
    fill: p.ink,
  });
  const legend = strategies.flatMap((strategy, row) => [
    {
      path: line([40, top + LINE * row], [64, top + LINE * row]),
      stroke: seriesColour(p, strategy),
      width: 3,
    },
    words(`${STRATEGIES[strategy].label} (${strategy})`, 72, row),
  ]);
  const notes = [PLOT_KEY, captionOf(sweep)].map((text, row) => words(text, 40, strategies.length + row));
  const figure = svgElement(
    [{ path: box(0, 0, width, height), fill: p.paper }, ...legend, ...notes],
    width,
    height,
  );
  charts.forEach((chart, index) => {
    const plot = drawChart(chart, { width: WIDTH, height: HEIGHT, isLog, palette: p });
    plot.setAttribute("x", String(WIDTH * (index % columns)));
    plot.setAttribute("y", String(HEIGHT * Math.floor(index / columns) + 6));
    figure.append(plot);
  });
  return { svg: serialised(figure), width, height };
}

async function rasterised({ svg, width, height }: Figure): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  blank(canvas, width, height, 2).drawImage(image, 0, 0, width, height);
  return pngOf(canvas);
}

export function exportPlot(
  workspace: Workspace,
  sweep: Sweep,
  format: "SVG" | "PNG" | "CSV",
  isLog: boolean,
): Promise<void> {
  const { runTask } = workspace.tasks;
  const name = fileName(
    sweep.title,
    shortfallOf(sweep) ? "sweep unfinished" : "sweep",
    `.${format.toLowerCase()}`,
  );
  return runTask("Saving the plot", "The plot was not saved", async (task) => {
    if (format === "CSV") {
      const charts = sweep.charts.map(({ title, points }) => ({ title, points }));
      return download(workspace, await task.run("sweepCsv", { charts }), name, "text/csv");
    }
    const figure = await drawFigure(workspace, sweep, isLog);
    if (format === "SVG") download(workspace, figure.svg, name, "image/svg+xml");
    else download(workspace, await rasterised(figure), name, "image/png");
  });
}
