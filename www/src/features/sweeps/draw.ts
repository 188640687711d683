/** Loaded on demand, with Observable Plot. */

import * as Plot from "@observablehq/plot";
import type { SweepPoint } from "../../engine/pkg/waylay";
import type { Palette } from "../../ui/palette";
import { describe, PICK_DASHES, seriesColour } from "./series";
import type { Chart } from "./sweeping";

export interface Style {
  width: number;
  height: number;
  isLog: boolean;
  palette: Palette;
}

export function drawChart(
  chart: Chart,
  { width, height, isLog, palette }: Style,
  onPick?: (point: SweepPoint) => void,
): Element {
  const { picks, strategies, sizes } = chart.panel.experiment;
  const shownSizes = sizes.filter((size) => !isLog || size > 0);
  const points = chart.points.filter(({ size }) => shownSizes.includes(size)).sort((a, b) => a.size - b.size);
  const percent = (figure: (point: SweepPoint) => number) => (point: SweepPoint) => 100 * figure(point);

  const seriesMarks = picks.flatMap((pick) =>
    strategies.flatMap((strategy) => {
      const series = points.filter((point) => point.pick === pick && point.strategy === strategy);
      const colour = seriesColour(palette, strategy);
      const range = (ends: "spread" | "interval") => ({
        x: "size",
        y1: percent((point) => point[ends][0]),
        y2: percent((point) => point[ends][1]),
      });
      const random = pick === "random" ? series.filter(({ trials }) => trials > 1) : [];
      const y = percent(({ mean }) => mean);
      const clickable: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
        const group = next?.(index, scales, values, dimensions, context) ?? null;
        [...(onPick ? (group?.children ?? []) : [])].forEach((dot, at) => {
          const point = series[index[at]];
          for (const [name, value] of Object.entries({
            role: "button",
            tabindex: "0",
            "aria-label": describe(point),
          }))
            dot.setAttribute(name, value);
          dot.addEventListener("click", () => onPick?.(point));
          dot.addEventListener(
            "keydown",
            (event) => (event as KeyboardEvent).key === "Enter" && onPick?.(point),
          );
        });
        return group;
      };
      return [
        Plot.areaY(random, { ...range("spread"), fill: colour, fillOpacity: 0.13, pointerEvents: "none" }),
        Plot.ruleX(random, { ...range("interval"), stroke: colour, strokeWidth: 2.5, pointerEvents: "none" }),
        Plot.line(series, {
          x: "size",
          y,
          stroke: colour,
          strokeWidth: 1.8,
          strokeDasharray: PICK_DASHES[pick],
          pointerEvents: "none",
        }),
        Plot.dot(series, {
          x: "size",
          y,
          r: 4,
          symbol: pick === "random" ? "circle" : "square",
          stroke: colour,
          fill: pick === "random" ? colour : palette.paper,
          title: describe,
          render: clickable,
        }),
        Plot.text(
          series.filter((point) => point.is_lower_bound),
          { x: "size", y, text: () => "≥", dx: -11, dy: -7, fill: colour, pointerEvents: "none" },
        ),
      ];
    }),
  );
  const key = points.some((point) => point.is_lower_bound) ? " (≥: a lower bound)" : "";
  const svg = Plot.plot({
    width,
    height,
    marginTop: 38,
    marginBottom: 34,
    style: { color: palette.ink, fontSize: "12px", background: "none" },
    x: {
      label: "colluders",
      type: isLog ? "log" : "linear",
      domain: [isLog ? Math.min(...shownSizes) : 0, Math.max(1, ...shownSizes)],
      ticks: 5,
      tickFormat: (size: number) =>
        Number.isInteger(size) && (!isLog || /^[125]0*$/.test(String(size))) ? String(size) : "",
    },
    y: { label: "% intercepted", domain: [0, 100], grid: true, ticks: height < 260 ? 3 : 5 },
    marks: [
      Plot.text([chart.title + key], {
        frameAnchor: width < 560 ? "top-right" : "top",
        dy: -36,
        fontWeight: 700,
      }),
      ...seriesMarks,
    ],
  });
  // Plot names its groups with labels that ARIA allows only on elements with a role.
  for (const group of svg.querySelectorAll("g[aria-label]")) group.removeAttribute("aria-label");
  return svg;
}
