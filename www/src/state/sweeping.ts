import { computed, signal } from "@preact/signals";
import { type Topology, Urgency } from "../engine/messages";
import type { Experiment, Panel, SweepPoint, Trial } from "../engine/pkg/waylay";
import { changeSetup, type Doc, doc, graph, setup } from "./document";
import { freshSheet } from "./history";
import { generated, show } from "./opening";
import { runTask } from "./tasks";
import { clerk, counters, reporting } from "./workers";

const REDRAW_MS = 250;

export interface Chart {
  title: string;
  panel: Panel;
  graph: Topology;
  /** The network that was open, unless the panel generated its own. */
  doc?: Doc;
  points: SweepPoint[];
}

/** The sweep on show. Its charts name their networks, so they outlive a change of network. */
export const sweep = signal<{ asked: Experiment; charts: Chart[] } | undefined>(undefined);
export const sweepProgress = signal<number | undefined>(undefined);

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
      strategies: ["honest", "rho-star"],
      trials: 20,
      seed: 1,
    },
);

export function changeExperiment(part: Partial<Experiment>): void {
  changeSetup({ experiment: { ...experiment.peek(), ...part } }, changeExperiment);
}

let running: AbortController | undefined;

export function cancelSweep(): void {
  running?.abort();
  sweepProgress.value = undefined;
}

export function closeSweep(): void {
  cancelSweep();
  sweep.value = undefined;
}

/** Each worker takes the next draw as it comes free. */
async function fill(chart: Chart, signal: AbortSignal, onTrial: () => void): Promise<void> {
  const { experiment, draws } = chart.panel;
  const waiting = draws.values();
  const trials: Trial[] = [];
  let drawnAt = 0;
  const redraw = async (): Promise<void> => {
    drawnAt = performance.now();
    chart.points = await clerk.run("summarise", { experiment, trials }, { signal });
    const shown = sweep.peek();
    if (shown) sweep.value = { ...shown };
  };
  await Promise.all(
    counters.map(async (worker) => {
      for (const draw of waiting) {
        trials.push(await worker.run("trial", { experiment, draw }, { graph: chart.graph, signal }));
        onTrial();
        if (performance.now() - drawnAt > REDRAW_MS + trials.length / 10) await redraw();
      }
    }),
  );
  await redraw();
}

export async function runSweep(paper?: Experiment["paper"]): Promise<void> {
  cancelSweep();
  changeExperiment({ paper });
  const controller = new AbortController();
  running = controller;
  const [asked, open, openGraph] = [experiment.peek(), doc.peek(), graph.peek()];
  try {
    const panels = await counters[0].run("panels", asked, {
      graph: openGraph,
      signal: controller.signal,
      urgency: Urgency.view,
    });
    const charts = panels.map((panel): Chart => {
      const made = panel.generated;
      const about = made
        ? { title: made.title, graph: made }
        : { title: open.setup.title || "This network", graph: openGraph, doc: open };
      return { ...about, panel, points: [] };
    });
    sweep.value = { asked, charts };
    const work = (chart: Chart): number => chart.graph.nodes + 1;
    const total = charts.reduce((sum, chart) => sum + work(chart) * chart.panel.draws.length, 0);
    sweepProgress.value = 0;
    for (const chart of charts) {
      await fill(chart, controller.signal, () => {
        sweepProgress.value = (sweepProgress.peek() ?? 0) + work(chart) / total;
      });
    }
  } catch (error) {
    reporting("The sweep stopped")(error);
  }
  if (running === controller) cancelSweep();
}

/** Puts the colluders of the draw nearest to a point's mean on the canvas, with their network. */
export function showPoint(
  { panel, graph: chartGraph, doc: chartDoc }: Chart,
  point: SweepPoint,
): Promise<void> {
  return runTask("Opening that draw", "That draw was not opened", async (tools) => {
    const draw = { pick: point.pick, trial: point.typical_trial };
    const drawn = await counters[0].run(
      "drawn",
      { experiment: panel.experiment, draw },
      { graph: chartGraph, signal: tools.signal, urgency: Urgency.view },
    );
    const part = { colluders: drawn.slice(0, point.size), strategy: point.strategy };
    if (chartDoc?.links === doc.peek().links && chartDoc.names.length === doc.peek().names.length)
      return changeSetup(part);
    const network = panel.generated
      ? await generated(panel.generated.recipe, panel.experiment.seed, tools)
      : chartDoc;
    if (network)
      show(freshSheet({ ...network, setup: { ...network.setup, ...part, experiment: sweep.peek()?.asked } }));
  });
}
