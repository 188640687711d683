/** What must hold after every step of the walk. The expected figures come straight from the engine, and the document. */

import { expect } from "vitest";
import type { Topology } from "../../src/engine/messages";
import type { Doc, Solved } from "../../src/engine/pkg/waylay";
import { markedRows } from "../../src/features/exercise/exercise";
import { exportCommands } from "../../src/features/exporting/files";
import { gameScore, objectionToGame } from "../../src/features/game/game";
import { hasQuestion } from "../../src/features/importing/importing";
import { stepSections } from "../../src/features/lessons/LessonControls";
import { stepInWords } from "../../src/features/messages/words";
import { legend } from "../../src/features/picture/legend";
import { picture } from "../../src/features/picture/picture";
import { pathNarration } from "../../src/features/policy/words";
import { loopStatus } from "../../src/features/results/loops";
import { shortfallOf, shownSweep } from "../../src/features/sweeps/sweeping";
import { narration } from "../../src/features/timeline/narration";
import { overlay } from "../../src/features/tools/overlay";
import { describeRouter } from "../../src/features/tools/speech";
import { range } from "../../src/ui/format";
import { lasting } from "../../src/workspace/activity";
import { settledStepIn } from "../../src/workspace/playback";
import { UNREACHABLE } from "../../src/workspace/routes";
import { DEFAULT_STRATEGY } from "../../src/workspace/scenario";
import { perWorkspace } from "../../src/workspace/scoped";
import type { Snapshot } from "../../src/workspace/snapshot";
import { askEngine } from "../fakeWorker";
import { noticeTexts, workspace } from "../helpers";

function graphOf({ names, links, costs, relationships, setup }: Doc): Topology {
  return {
    nodes: names.length,
    links,
    ...(setup.protocol === "policy" ? { policy: { relationships, names } } : { costs }),
  };
}

/** Two documents are the same scenario if they give the same file. */
export function fileOf(doc: Doc): string {
  return new TextDecoder().decode(askEngine(graphOf(doc), "save", { doc, format: "scenario" }));
}

/** Reads what the page's components read, so that the same work is started. */
export function readScreen(): unknown {
  const { game } = workspace.scenario.setup.value;
  return [
    workspace.counts.headline.value,
    workspace.screen.rules.value.hidesAnswers || loopStatus(workspace),
    picture(workspace),
    overlay(workspace),
    legend(workspace),
    narration(workspace) ?? (workspace.scenario.isByPolicy.value ? pathNarration : stepInWords)(workspace),
    markedRows(workspace).answer.value,
    shownTable(workspace).answer.value,
    game && gameScore(workspace, game),
  ];
}

/** Every router's row for the first node, as the routing table asks for it. */
const shownTable = perWorkspace(({ tasks, moment, scenario }) =>
  tasks.query("tables", () => {
    const [question, routers] = [moment.tableQuestion.value, range(0, scenario.graph.value.nodes)];
    return question && routers.length > 0 && !scenario.isByPolicy.value
      ? { ...question, routers, targets: [0] }
      : undefined;
  }),
);

function checkNoError(): void {
  for (const text of noticeTexts())
    expect(text).not.toMatch(/undefined|null|NaN|not a function|Cannot |crash|storage/);
}

function checkHeadline(doc: Doc): void {
  const { count, isFinal } = workspace.counts.headline.value;
  if (!count || !isFinal) return;
  const { game, strategy = DEFAULT_STRATEGY, monitors = [] } = doc.setup;
  const expected =
    game && !objectionToGame(doc, game)
      ? askEngine(graphOf(doc), "bestReply", { strategy, monitors, colluders: game.colluders }).intercepted
      : askEngine(graphOf(doc), "count", { attack: doc.setup, share: { index: 0, count: 1 } }).intercepted;
  expect(count.intercepted, "the headline").toBe(expected);
}

/** Under policy, each honest router shows the length and the next hop of the offer that its table says it chose. */
function checkPaths(doc: Doc, solved: Solved, target: number, round?: number): void {
  // In the step in which the lies begin, nobody has heard them yet.
  if (round !== undefined && round === workspace.timeline.recordedRounds.value?.liesFrom) return;
  for (const router of range(0, doc.names.length)) {
    const state = workspace.moment.routerState(router);
    if (!state || state.isLiar || router === target) continue;
    const offers = askEngine(graphOf(doc), "offers", { solved, router, target, round }).flatMap(
      (table) => table.offers,
    );
    const chosen = offers.find(({ standing }) => standing.kind === "chosen");
    expect([state.belief, state.nextHops[0]], `the path of router ${router}`).toEqual([
      chosen?.path.length ?? UNREACHABLE,
      chosen?.from,
    ]);
  }
}

/** The numbers in the routers, in speech and in tables are the engine's for the moment that the timeline names. */
function checkMoment(doc: Doc): void {
  const { shownMoment, beliefOf, routerState } = workspace.moment;
  const target = doc.setup.target ?? (doc.setup.events && doc.names.length > 0 ? 0 : undefined);
  const [moment, { changes, events, seed = 0 }, routers] = [
    shownMoment.value,
    doc.setup,
    range(0, doc.names.length),
  ];
  if (!moment || target === undefined) {
    expect(
      routers.map(beliefOf).filter((belief) => belief !== undefined),
      "numbers of no moment",
    ).toEqual([]);
    return;
  }
  // Of several equally good plans, a search finds the one that its effort leads to.
  const solved = { attack: doc.setup, effort: workspace.counts.headline.value.count?.effort ?? 0 };
  if (doc.setup.protocol === "policy") {
    checkPaths(doc, solved, target, moment.round);
    return;
  }
  const stated = doc.setup.infinity ?? (changes?.length ? undefined : UNREACHABLE);
  const { infinity } = askEngine(graphOf(doc), "history", {
    solved,
    timeline: { ...doc.setup, infinity: stated },
    target,
  });
  const timeline = { ...doc.setup, infinity };
  const rowsTo = (goal: number) =>
    askEngine(graphOf(doc), "tables", {
      solved,
      timeline,
      play: events && { script: doc.setup, seed },
      routers,
      targets: [goal],
      moment,
    });
  for (const [node, [{ belief }]] of rowsTo(target).entries()) {
    const state = routerState(node);
    // A two-faced liar has no one number.
    if (!state || (state.isLiar && doc.setup.strategy === "custom")) continue;
    expect(state.belief, `the number in router ${node}`).toBe(belief);
    const spoken = /(?:distance|says) (\d+)|no route/.exec(describeRouter(workspace, node));
    if (node !== target)
      expect(Number(spoken?.[1] ?? UNREACHABLE), `what is said of router ${node}`).toBe(belief);
  }
  const table = shownTable(workspace).answer.value;
  if (table) expect(table, "the table").toEqual(rowsTo(0));
}

function checkExercise(): void {
  const now = workspace.activity.value;
  if (now.kind !== "exercise") return;
  const { step, extent, recordedRounds } = workspace.timeline;
  expect(step.value, "the step of an exercise").toBeLessThanOrEqual(now.revealedStep);
  if (recordedRounds.value && now.revealedStep >= settledStepIn(extent.value)) return;
  const { results, lab } = exportCommands(workspace);
  const telling = [
    workspace.moment.settled.value,
    workspace.timeline.trip.value,
    workspace.screen.tab.value,
    stepSections(workspace).length,
    results.isEnabled?.(),
    lab.isEnabled?.(),
  ];
  expect(telling.filter(Boolean), "what tells an exercise's answer").toEqual([]);
}

function checkSweep(): void {
  const sweep = shownSweep(workspace);
  if (!sweep || shortfallOf(sweep)) return;
  const drawn = sweep.charts.flatMap(({ points }) => points.filter(({ pick }) => pick === "random"));
  for (const { trials } of drawn)
    expect(trials, "the draws of a finished sweep").toBe(sweep.experiment.trials);
}

export function checkScreen(): void {
  const doc = workspace.scenario.doc.value;
  checkNoError();
  checkHeadline(doc);
  checkMoment(doc);
  checkExercise();
  checkSweep();
}

/** What must come back after a reload, and in a new tab. A game's colluders follow from the rest. */
export function workOnScreen(): object {
  const { doc, draft, activity, lesson, reading } = lasting(workspace.history.snapshot.value);
  const isGame = activity.kind === "game";
  return {
    file: fileOf(isGame ? { ...doc, setup: { ...doc.setup, colluders: [] } } : doc),
    activity: isGame ? { ...activity, isAnswered: true } : activity,
    lesson: [draft.lesson, lesson],
    question: reading && hasQuestion(reading) ? reading.report : undefined,
  };
}

/** What a link must give its visitor: a whole lesson, or else the same work, with a game or a challenge unplayed. */
export function workToShare({ doc, draft, lesson, activity: { kind } }: Snapshot): object {
  if (lesson?.document.steps.length && draft.lesson === undefined)
    return JSON.parse(JSON.stringify(lesson.document));
  const isPlayed = kind === "game" || kind === "challenge";
  return {
    file: fileOf(isPlayed ? { ...doc, setup: { ...doc.setup, colluders: [], monitors: [] } } : doc),
    isExercise: kind === "exercise",
    lesson: draft.lesson && [draft.lesson, lesson?.step],
  };
}
