import { computed } from "@preact/signals";
import { Priority, type Topology } from "../engine/messages";
import type { Experiment, SweepPlan, SweepPoint, Trial } from "../engine/pkg/waylay";
import { plural } from "../ui/format";
import { changeSetup, DEFAULT_STRATEGY, type Doc, doc, graph, knownMonitors, setup } from "./document";
import { newSnapshot } from "./history";
import { generated, runOpening, show } from "./opening";
import { Task, type TaskContext } from "./tasks";
import { GRAPH_WORKERS } from "./workers";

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
}

interface Sweep {
  experiment: Experiment;
  charts: Chart[];
}

/** It depends on nothing: its charts name their networks, so they outlive a change of network. */
const sweeping = new Task<Sweep>({ failure: "The sweep stopped" });

export const { answer: sweep, progress: sweepProgress, cancel: cancelSweep, clear: closeSweep } = sweeping;

const suggestedSizes = computed(() => {
  const { nodes } = graph.value;
  const sizes =
    nodes <= 100
      ? [1, 2, 3, 5, 8]
      : [0.001, 0.002, 0.005, 0.01, 0.02, 0.05].map((share) => Math.ceil(share * nodes));
  return [...new Set(sizes)].filter((size) => size <= nodes);
});

export const experiment = computed(
  (): Experiment =>
    setup.value.experiment ?? {
      picks: ["random", "degree"],
      sizes: suggestedSizes.value,
      strategies: ["honest", DEFAULT_STRATEGY],
      trials: 20,
      seed: 1,
    },
);

export function changeExperiment(part: Partial<Experiment>): void {
  changeSetup({ experiment: { ...experiment.peek(), ...part } }, changeExperiment);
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
    chart.points = await task.run("summarise", { experiment, trials }, options);
    onPoints();
  };
  await Promise.all(
    Array.from({ length: GRAPH_WORKERS }, async (_, worker) => {
      for (const draw of waiting) {
        trials.push(
          await task.run(
            "trial",
            { experiment, draw, monitors: chart.monitors ?? [] },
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

async function sweepAll(task: TaskContext<Sweep>): Promise<Sweep> {
  const [asked, open, openGraph] = [experiment.peek(), doc.peek(), graph.peek()];
  const monitors = knownMonitors.peek();
  const title = `${open.setup.title || "This network"}${monitors.length > 0 ? `, with ${plural(monitors.length, "monitor")}` : ""}`;
  const panels = await task.run("panels", asked, { priority: Priority.view, onProgress: ignoreProgress });
  const charts = panels.map((panel): Chart => {
    const made = panel.generated;
    const network = made
      ? { title: made.title, graph: made }
      : { title, graph: openGraph, monitors, doc: open };
    return { ...network, panel, points: [] };
  });
  const cost = (chart: Chart): number => chart.graph.nodes + 1;
  const total = charts.reduce((sum, chart) => sum + cost(chart) * chart.panel.draws.length, 0);
  let progress = 0;
  const showCharts = (): void => task.onProgress(progress, { experiment: asked, charts });
  showCharts();
  for (const chart of charts) {
    const onTrial = (): void => {
      progress += cost(chart) / total;
      task.onProgress(progress);
    };
    await runTrials(chart, task, onTrial, showCharts);
  }
  return { experiment: asked, charts };
}

export async function runSweep(paper?: Experiment["paper"]): Promise<void> {
  changeExperiment({ paper });
  await sweeping.start(sweepAll, sweep.peek());
}

/** Puts the colluders of the draw nearest to a point's mean on the canvas, with their network. */
export function showPoint(
  { panel, graph: chartGraph, doc: chartDoc }: Chart,
  point: SweepPoint,
): Promise<void> {
  return runOpening("Opening that draw", "That draw was not opened", async (task) => {
    const draw = { pick: point.pick, trial: point.typical_trial };
    const drawn = await task.run(
      "drawn",
      { experiment: panel.experiment, draw },
      { graph: chartGraph, priority: Priority.view },
    );
    const part = { colluders: drawn.slice(0, point.size), strategy: point.strategy };
    if (chartDoc?.links === doc.peek().links && chartDoc.names.length === doc.peek().names.length)
      return changeSetup({
        ...part,
        monitors: chartDoc.setup.monitors,
        monitors_hidden: chartDoc.setup.monitors_hidden,
      });
    const network = panel.generated
      ? await generated(panel.generated.recipe, panel.experiment.seed, task)
      : chartDoc;
    if (network)
      show(
        newSnapshot({
          ...network,
          setup: { ...network.setup, ...part, experiment: sweep.peek()?.experiment },
        }),
      );
  });
}
