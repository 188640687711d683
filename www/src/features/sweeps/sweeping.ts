import { signal } from "@preact/signals";
import { Priority, type Topology } from "../../engine/messages";
import type { Doc, Experiment, SweepPlan, SweepPoint, Trial } from "../../engine/pkg/waylay";
import { GRAPH_WORKERS } from "../../engine/pool";
import { defaultStrategyUnder } from "../../engine/strategies";
import { grouped, plural } from "../../ui/format";
import { derived, perWorkspace } from "../../workspace/scoped";
import { newSnapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { generated } from "../networks/opening";

const REDRAW_MS = 250;

export interface Chart {
  title: string;
  panel: SweepPlan;
  graph: Topology;
  /** Those that the colluders know. */
  monitors?: number[];
  /** The network that was open, unless the panel generated its own. */
  doc?: Doc;
  points: SweepPoint[];
  /** How many draws the points sum up. */
  done: number;
}

export interface Sweep {
  /** What its files are named after: the network that it was run on, whichever is open by now. */
  title?: string;
  experiment: Experiment;
  charts: Chart[];
  /** How many draws its charts have, and how many were asked for. */
  draws: [done: number, planned: number];
}

/** It depends on nothing: its charts name their networks, so they outlive a change of network. */
export const sweeping = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  return newTask<Sweep>({ failure: "The sweep stopped" });
});

/** Whether the user has asked for a stopped sweep in place of the finished one before it. */
export const prefersStopped = perWorkspace(() => signal(false));

/** What the last sweep had when it was stopped, unless that is nothing. */
export const stoppedSweep = derived((workspace) => {
  const { status, answer } = sweeping(workspace).state.value;
  return status !== "running" && status !== "done" && answer && answer.draws[0] > 0 ? answer : undefined;
});

/** The sweep on screen. Stopping one never takes away the finished one before it. */
export const shownSweep = derived((workspace): Sweep | undefined => {
  const { status, answer, finished } = sweeping(workspace).state.value;
  if (status === "running") return answer ?? finished;
  return prefersStopped(workspace).value
    ? (stoppedSweep(workspace) ?? finished)
    : (finished ?? stoppedSweep(workspace));
});

/** Nothing for a finished sweep. */
export function shortfallOf({ draws: [done, planned] }: Sweep): string | undefined {
  return done < planned ? `Unfinished: ${grouped(done)} of ${plural(planned, "draw")} in all.` : undefined;
}

const suggestedSizes = derived((workspace) => {
  const { graph } = workspace.scenario;
  const { nodes } = graph.value;
  const sizes =
    nodes <= 100
      ? [1, 2, 3, 5, 8]
      : [0.001, 0.002, 0.005, 0.01, 0.02, 0.05].map((share) => Math.ceil(share * nodes));
  return [...new Set(sizes)].filter((size) => size <= nodes);
});

export const experiment = derived((workspace): Experiment => {
  const { setup } = workspace.scenario;
  return (
    setup.value.experiment ?? {
      picks: ["random", "degree"],
      sizes: suggestedSizes(workspace),
      strategies: ["honest", defaultStrategyUnder(setup.value.protocol)],
      trials: 20,
      seed: 1,
    }
  );
});

export function changeExperiment(workspace: Workspace, part: Partial<Experiment>): void {
  const { editSetup } = workspace.editor;
  editSetup({ experiment: { ...experiment(workspace), ...part } }, "experiment");
}

/** A sweep's progress is counted in trials, not taken from its jobs. */
const ignoreProgress = (): void => undefined;

/** Runs a chart's trials. Each worker takes the next draw as it comes free. */
async function runTrials(
  chart: Chart,
  task: TaskContext<Sweep>,
  onTrial: () => void,
  onPoints: () => void,
): Promise<void> {
  const { experiment, draws } = chart.panel;
  const options = { graph: chart.graph, onProgress: ignoreProgress };
  const waiting = draws.values();
  const trials: Trial[] = [];
  let summarisedAt = 0;
  const summarise = async (): Promise<void> => {
    summarisedAt = performance.now();
    const done = trials.length;
    const points = await task.run("summarise", { experiment, trials }, options);
    if (done >= chart.done) Object.assign(chart, { points, done });
    onPoints();
  };
  await Promise.all(
    Array.from({ length: GRAPH_WORKERS }, async (_, worker) => {
      for (const draw of waiting) {
        trials.push(
          await task.run(
            "trial",
            { experiment, draw, monitors: chart.monitors ?? [], check: chart.doc?.setup.check },
            { ...options, worker },
          ),
        );
        onTrial();
        if (performance.now() - summarisedAt > REDRAW_MS + trials.length / 10) await summarise();
      }
    }),
  );
  await summarise();
}

async function sweepAll(workspace: Workspace, task: TaskContext<Sweep>): Promise<Sweep> {
  const { doc, graph, knownMonitors } = workspace.scenario;
  const [asked, open, openGraph] = [experiment(workspace), doc.peek(), graph.peek()];
  const monitors = knownMonitors.peek();
  const title = `${open.setup.title || "This network"}${monitors.length > 0 ? `, with ${plural(monitors.length, workspace.scenario.monitorWord.peek())}` : ""}`;
  const panels = await task.run("panels", asked, { priority: Priority.view, onProgress: ignoreProgress });
  const charts = panels.map((panel): Chart => {
    const made = panel.generated;
    const network = made
      ? { title: made.title, graph: made }
      : { title, graph: openGraph, monitors, doc: open };
    return { ...network, panel, points: [], done: 0 };
  });
  const cost = (chart: Chart): number => chart.graph.nodes + 1;
  const total = charts.reduce((sum, chart) => sum + cost(chart) * chart.panel.draws.length, 0);
  let progress = 0;
  const sumOver = (count: (chart: Chart) => number): number =>
    charts.reduce((sum, chart) => sum + count(chart), 0);
  const soFar = (): Sweep => ({
    title: asked.paper === "synthetic" ? "The paper's figure" : open.setup.title,
    experiment: asked,
    charts: charts.map((chart) => ({ ...chart })),
    draws: [sumOver((chart) => chart.done), sumOver((chart) => chart.panel.draws.length)],
  });
  const showCharts = (): void => task.onProgress(progress, soFar());
  showCharts();
  for (const chart of charts) {
    const onTrial = (): void => {
      progress += cost(chart) / total;
      task.onProgress(progress);
    };
    await runTrials(chart, task, onTrial, showCharts);
  }
  return soFar();
}

export async function runSweep(workspace: Workspace, paper?: Experiment["paper"]): Promise<void> {
  changeExperiment(workspace, { paper });
  prefersStopped(workspace).value = false;
  await sweeping(workspace).start((task) => sweepAll(workspace, task));
}

/** Puts the colluders of the draw nearest to a point's mean on the canvas, with their network. */
export function showPoint(
  workspace: Workspace,
  { panel, graph: chartGraph, doc: chartDoc }: Chart,
  point: SweepPoint,
): Promise<void> {
  const { runOpening } = workspace.tasks;
  const { doc } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const { showNetwork } = workspace;
  return runOpening("Opening that draw", "That draw was not opened", async (task) => {
    const draw = { pick: point.pick, trial: point.typical_trial };
    const drawn = await task.run(
      "drawn",
      { experiment: panel.experiment, draw },
      { graph: chartGraph, priority: Priority.view },
    );
    const part = { colluders: drawn.slice(0, point.size), strategy: point.strategy };
    if (chartDoc?.links === doc.peek().links && chartDoc.names.length === doc.peek().names.length)
      return void editSetup({
        ...part,
        monitors: chartDoc.setup.monitors,
        monitors_hidden: chartDoc.setup.monitors_hidden,
        protocol: chartDoc.setup.protocol,
        validators: chartDoc.setup.validators,
        check: chartDoc.setup.check,
      });
    const network = panel.generated
      ? await generated(panel.generated.recipe, panel.experiment.seed, task)
      : chartDoc;
    if (network)
      showNetwork(
        newSnapshot({
          ...network,
          setup: { ...network.setup, ...part, experiment: shownSweep(workspace)?.experiment },
        }),
      );
  });
}
