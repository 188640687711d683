import { box, line, type Mark } from "../canvas/marks";
import { blank, textWidth } from "../canvas/paint";
import { palette } from "../canvas/palette";
import { STRATEGIES } from "../engine/strategies";
import { download } from "../sharing/files";
import { downloadPng } from "../sharing/pictures";
import { serialised, svgElement } from "../sharing/svg";
import type { Chart } from "../state/sweeping";
import { runTask } from "../state/tasks";
import { loadChunk } from "../ui/lazy";
import { PLOT_KEY, seriesColour } from "./series";

const [WIDTH, HEIGHT, LINE, TEXT] = [600, 360, 22, 12];

async function figureOf(
  charts: Chart[],
  isLog: boolean,
): Promise<{ svg: string; width: number; height: number }> {
  const { drawChart } = await loadChunk(() => import("./draw"));
  const p = palette.value;
  const columns = Math.min(2, charts.length);
  const { strategies, seed, trials } = charts[0].panel.experiment;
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
  const notes = [PLOT_KEY, `Seed ${seed}, up to ${trials} draws.`].map((text, row) =>
    words(text, 40, strategies.length + row),
  );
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

export async function exportPlotSvg(charts: Chart[], isLog: boolean): Promise<void> {
  download((await figureOf(charts, isLog)).svg, "-sweep.svg", "image/svg+xml");
}

export async function exportPlotPng(charts: Chart[], isLog: boolean): Promise<void> {
  const { svg, width, height } = await figureOf(charts, isLog);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  blank(canvas, width, height, 2).drawImage(image, 0, 0, width, height);
  await downloadPng(canvas, "-sweep.png");
}

export function exportPlotCsv(charts: Chart[]): Promise<void> {
  return runTask("Saving the points", "The plot was not saved", async (task) => {
    const csv = await task.run("sweepCsv", {
      charts: charts.map(({ title, points }) => ({ title, points })),
    });
    download(csv, "-sweep.csv", "text/csv");
  });
}
