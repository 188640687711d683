import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { palette } from "../canvas/palette";
import { STRATEGIES } from "../engine/strategies";
import { reporting } from "../state/notices";
import {
  type Chart,
  cancelSweep,
  changeExperiment,
  closeSweep,
  experiment,
  showPoint,
  sweep,
  sweepProgress,
} from "../state/sweeping";
import { CloseButton } from "../ui/buttons";
import { Check } from "../ui/choices";
import { MissingPart, useChunk } from "../ui/lazy";
import { Progress } from "../ui/Progress";
import { exportPlotCsv, exportPlotPng, exportPlotSvg } from "./export";
import { PLOT_KEY, seriesColour } from "./series";

const EXPORTS = { SVG: exportPlotSvg, PNG: exportPlotPng, CSV: exportPlotCsv };

function ChartView({
  chart,
  points,
  isLog,
}: {
  chart: Chart;
  points: Chart["points"];
  isLog: boolean;
}): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const size = useSignal({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      size.value = { width: contentRect.width, height: contentRect.height };
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [size]);
  const [{ width, height }, colours] = [size.value, palette.value];
  const { module, isMissing } = useChunk(() => import("./draw"));
  useEffect(() => {
    if (width === 0 || !module) return;
    try {
      const plot = module.drawChart(
        { ...chart, points },
        { width, height, isLog, palette: colours },
        (point) => void showPoint(chart, point),
      );
      frame.current?.replaceChildren(plot);
    } catch (error) {
      reporting("The plot could not be drawn")(error);
    }
  }, [module, chart, points, isLog, width, height, colours]);
  if (isMissing) return <MissingPart />;
  return <div ref={frame} class="chart" />;
}

function ProgressOfSweep(): JSX.Element {
  return <Progress label="Sweeping" progress={sweepProgress.value} cancel={cancelSweep} />;
}

export function Plots(): JSX.Element | null {
  if (!sweep.value) return null;
  const { charts } = sweep.value;
  const isLog = experiment.value.log ?? false;
  return (
    <section class="plots" aria-label="Sweep" data-charts={charts.length}>
      <div class="row">
        {charts[0].panel.experiment.strategies.map((strategy) => (
          <span key={strategy} class="series" style={{ "--series": seriesColour(palette.value, strategy) }}>
            {STRATEGIES[strategy].label}
          </span>
        ))}
        <span class="spacer row">
          <ProgressOfSweep />
        </span>
        <Check label="Log axis" isOn={isLog} onChange={(log) => changeExperiment({ log })} />
        {Object.entries(EXPORTS).map(([format, save]) => (
          <button
            key={format}
            type="button"
            class="small"
            onClick={() => save(charts, isLog).catch(reporting("The plot was not saved"))}
          >
            {format}
          </button>
        ))}
        <CloseButton label="Close the plot" run={closeSweep} />
      </div>
      <div class="charts">
        {charts.map((chart) => (
          <ChartView
            key={chart.title + Boolean(chart.doc)}
            chart={chart}
            points={chart.points}
            isLog={isLog}
          />
        ))}
      </div>
      <small>{PLOT_KEY} Click a point to see its colluders.</small>
    </section>
  );
}
