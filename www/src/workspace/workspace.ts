/** One open page's state: the document, its history, the activity and the moment on screen. It touches no DOM. */

import { batch, computed, effect, type ReadonlySignal, untracked } from "@preact/signals";
import { createWorkerPool, type WorkerPool } from "../engine/pool";
import type { Activity } from "./activity";
import { type Counts, createCounts } from "./counts";
import { createEditor, type Editor } from "./editor";
import { createHistory, type UndoHistory } from "./history";
import { stepOf, viewOfStep } from "./lesson";
import { createMoment, type ShownMoment } from "./moment";
import { createNotices, type Notices } from "./notices";
import { createRoutes, type Routes } from "./routes";
import { createScenario, type Scenario } from "./scenario";
import { createScreen, type Screen } from "./screen";
import { createSelection, type Selection } from "./selection";
import type { Snapshot } from "./snapshot";
import { createTasks, type Tasks } from "./tasks";
import { createTimeline, type Timeline } from "./timeline";
import { applyView, type View } from "./view";

export interface Workspace {
  scenario: Scenario;
  history: UndoHistory;
  editor: Editor;
  activity: ReadonlySignal<Activity>;
  screen: Screen;
  selection: Selection;
  notices: Notices;
  pool: WorkerPool;
  tasks: Tasks;
  counts: Counts;
  routes: Routes;
  timeline: Timeline;
  moment: ShownMoment;
  /** Puts another piece of work on screen, as one step that can be undone. */
  show: (next: Snapshot, view?: View) => void;
  /** Shows a new network. While a lesson is being written, it is for that lesson, which stays open. */
  showNetwork: (next: Snapshot) => void;
  /** Runs an effect for as long as the workspace lives, whatever is on screen. */
  follow: (react: Parameters<typeof effect>[0]) => void;
  /** Aborted by `close`, for listeners that must end with the workspace. */
  lifetime: AbortSignal;
  close: () => void;
}

export function createWorkspace({ isEmbedded = false } = {}): Workspace {
  const life = new AbortController();
  const follow: Workspace["follow"] = (react) => life.signal.addEventListener("abort", effect(react));
  const history = createHistory();
  const scenario = createScenario(history.snapshot);
  const activity = computed(() => history.snapshot.value.activity);
  const screen = createScreen(activity, scenario, isEmbedded);
  const notices = createNotices();
  const pool = createWorkerPool({
    onCrash: (cause) =>
      notices.notify({
        topic: "crash",
        tone: "error",
        text: "The engine's worker crashed and was restarted. Your network is unchanged.",
        details: [`Cause: ${cause}`],
      }),
    onGiveUp: () => notices.dismiss("crash"),
  });
  const tasks = createTasks(pool, scenario.graph, notices);
  const counts = createCounts(scenario, tasks, activity);
  const routes = createRoutes(scenario, tasks, counts);
  const timeline = createTimeline({ scenario, history, activity, tasks, routes, follow });
  const selection = createSelection(scenario, history.layoutVersion);

  let viewedLayout: symbol | undefined;

  /** Gives each new drawing the view of its step, or else the usual one, also when undo brings it back. */
  function startView(view: View = {}): void {
    const { doc, layout, lesson } = history.snapshot.peek();
    const step = lesson?.isChanged ? undefined : stepOf(lesson);
    viewedLayout = layout;
    applyView(
      { screen, selection, timeline },
      { wantsTable: undefined, ...(step && viewOfStep(step, doc)), ...view },
    );
  }

  follow(() => {
    if (history.snapshot.value.layout !== viewedLayout) untracked(startView);
  });

  function show(next: Snapshot, view?: View): void {
    batch(() => {
      history.record(next);
      notices.dismiss("outcome");
      if (next.lesson) screen.setScreen({ tool: "collude" });
      else if (next.doc.setup.experiment) screen.setScreen({ tab: "experiment" });
      if (next.doc.setup.events) screen.setScreen({ tool: "speak" });
      startView(view);
    });
  }

  function showNetwork(next: Snapshot): void {
    const { draft, lesson } = history.snapshot.peek();
    const isForLesson = lesson?.mode === "writing" && !next.lesson;
    show(isForLesson ? { ...next, draft, lesson: { ...lesson, isChanged: true }, isTouched: true } : next);
  }

  return {
    scenario,
    history,
    editor: createEditor(history, screen.rules, notices),
    activity,
    screen,
    selection,
    notices,
    pool,
    tasks,
    counts,
    routes,
    timeline,
    moment: createMoment({ scenario, screen, routes, timeline }),
    show,
    showNetwork,
    follow,
    lifetime: life.signal,
    close() {
      life.abort();
      pool.close();
    },
  };
}
