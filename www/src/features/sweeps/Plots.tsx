import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { STRATEGIES } from "../../engine/strategies";
import { CloseButton } from "../../ui/buttons";
import { Check } from "../../ui/choices";
import { MissingPart, useChunk } from "../../ui/lazy";
import { Progress } from "../../ui/Progress";
import { useWorkspace } from "../../workspace/context";
import { exportPlot } from "./export";
import { PLOT_KEY, seriesColour } from "./series";
import {
  type Chart,
  changeExperiment,
  experiment,
  prefersStopped,
  type Sweep,
  shortfallOf,
  shownSweep,
  showPoint,
  stoppedSweep,
  sweeping,
} from "./sweeping";

function ChartView({ chart, isLog }: { chart: Chart; isLog: boolean }): JSX.Element {
  const workspace = useWorkspace();
  const { palette } = workspace.screen;
  const { reporting } = workspace.notices;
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
        chart,
        { width, height, isLog, palette: colours },
        (point) => void showPoint(workspace, chart, point),
      );
      frame.current?.replaceChildren(plot);
    } catch (error) {
      reporting("The plot could not be drawn")(error);
    }
  }, [module, chart.panel, chart.points, isLog, width, height, colours]);
  if (isMissing) return <MissingPart />;
  return <div ref={frame} class="chart" />;
}

/** While a sweep runs, its progress. Once it has been stopped, which sweep is on screen. */
function ProgressOfSweep({ sweep }: { sweep: Sweep }): JSX.Element | null {
  const workspace = useWorkspace();
  const { status, finished } = sweeping(workspace).state.value;
  if (status === "done") return null;
  if (status !== "running") {
    const toggle = (): void => {
      prefersStopped(workspace).value = !prefersStopped(workspace).value;
    };
    return (
      <p role="status" class="stopped" data-testid="stopped">
        {sweep === finished
          ? "Stopped. This is the sweep before it."
          : `Stopped. ${shortfallOf(sweep) ?? ""}`}{" "}
        {finished && stoppedSweep(workspace) && (
          <button type="button" class="name" onClick={toggle}>
            {sweep === finished ? "Show the stopped one" : "Show the finished one"}
          </button>
        )}
      </p>
    );
  }
  return (
    <Progress
      label="Sweeping"
      progress={sweeping(workspace).progress.value}
      cancel={sweeping(workspace).cancel}
    />
  );
}

export function Plots(): JSX.Element | null {
  const workspace = useWorkspace();
  const { palette } = workspace.screen;
  const sweep = shownSweep(workspace);
  if (!sweep) return null;
  const { charts } = sweep;
  const isLog = experiment(workspace).log ?? false;
  return (
    <section class="plots" aria-label="Sweep" data-charts={charts.length}>
      <div class="row">
        {charts[0].panel.experiment.strategies.map((strategy) => (
          <span key={strategy} class="series" style={{ "--series": seriesColour(palette.value, strategy) }}>
            {STRATEGIES[strategy].label}
          </span>
        ))}
        <span class="spacer row">
          <ProgressOfSweep sweep={sweep} />
        </span>
        <Check label="Log axis" isOn={isLog} onChange={(log) => changeExperiment(workspace, { log })} />
        {(["SVG", "PNG", "CSV"] as const).map((format) => (
          <button
            key={format}
            type="button"
            class="small"
            disabled={sweep.draws[0] === 0}
            onClick={() => exportPlot(workspace, sweep, format, isLog)}
          >
            {format}
          </button>
        ))}
        <CloseButton label="Close the plot" run={sweeping(workspace).clear} />
      </div>
      <div class="charts">
        {charts.map((chart) => (
          <ChartView key={chart.title + Boolean(chart.doc)} chart={chart} isLog={isLog} />
        ))}
      </div>
      <small>{PLOT_KEY} Click a point to see its colluders.</small>
    </section>
  );
}
