/** What the walk may do. A feature's commands join it through the command table; its other controls need a row here. */

import { allCommands } from "../../src/app/commands";
import { addChange, editChange, editedChange } from "../../src/features/changes/changes";
import { editCosts, editedLinks, setCost } from "../../src/features/costs/costs";
import { typeLinks } from "../../src/features/editing/linkText";
import {
  askedRound,
  checkGuesses,
  currentExercise,
  leaveMarks,
  revealNextStep,
  typeGuess,
} from "../../src/features/exercise/exercise";
import { startGame } from "../../src/features/game/game";
import { openSource, openText } from "../../src/features/importing/importing";
import { nextScene, sceneIndex, showMe, showsIntro } from "../../src/features/intro/intro";
import { currentStep } from "../../src/features/lessons/current";
import { openLesson, turnTo } from "../../src/features/lessons/opening";
import { writeLie } from "../../src/features/lies/lying";
import { messageCommands, sendVector } from "../../src/features/messages/commands";
import { changeRules, removeEvent, toggleDropped } from "../../src/features/messages/events";
import { runByMessage } from "../../src/features/messages/mode";
import { runSweep, sweeping } from "../../src/features/sweeps/sweeping";
import { arrowCommands } from "../../src/features/tools/commands";
import { click, openLinkField } from "../../src/features/tools/gestures";
import { changeStep, isWriting } from "../../src/features/writing/writing";
import { type WaitingJob, waiting } from "../fakeWorker";
import { finishJobs, scrub, workspace } from "../helpers";
import type { Dice } from "./random";
import type { FakeTab } from "./tab";

/** Pictures and pages need a real browser, so tests in Chromium save those. */
const NEEDS_A_BROWSER = ["png", "svg", "tikz", "print", "saveLessonPage"];

const SMALL_LESSONS = [
  "learning",
  "bad-news",
  "poison-reverse",
  "detour",
  "failure",
  "costs-theorem",
  "adjacent",
  "monitor",
  "challenge",
  "money-first",
  "way-out",
  "origin-validation",
  "who-speaks-first",
  "triangle-with-a-tail",
  "lie-first",
];

const FILES = [
  "1|2|0\n1|3|-1\n2|4|-1\n2|5|-1\n3|5|0\n",
  "a b 4\nb c 5\nc d 6\nd a 7\nd e 2\n",
  "here there\na b\nb c\nc a\n",
  "p q\nq r\nr s\ns t\nt u\nu p\n",
];

export type Move = (random: Dice, tab: FakeTab) => unknown;

const anyNode = ({ below }: Dice): number | undefined => {
  const { nodes } = workspace.scenario.graph.value;
  return nodes > 0 ? below(nodes) : undefined;
};

/** Returns the command's name, for the walk's log. */
function runCommand({ pick }: Dice): string {
  const table = [
    ...Object.entries(allCommands(workspace)),
    ...arrowCommands(workspace).map((arrow) => [String(arrow.keys), arrow] as const),
  ];
  const [name, command] = pick(
    table.filter(([key, { isEnabled }]) => !NEEDS_A_BROWSER.includes(key) && (isEnabled?.() ?? true)),
  );
  command.run();
  workspace.screen.showDialog();
  return name;
}

function clickRouter(random: Dice): void {
  const node = anyNode(random);
  click(workspace, { at: [random.below(800), random.below(600)], node });
}

function fillOpenField({ below }: Dice): void {
  const [costed, changed] = [editedLinks(workspace), editedChange(workspace)];
  if (costed) setCost(workspace, costed, String(below(9)));
  if (changed) void addChange(workspace, changed, below(5) || undefined);
  editCosts(workspace);
  editChange(workspace, undefined);
}

function answerExercise(random: Dice): void {
  const [exercise, asked] = [currentExercise(workspace), askedRound(workspace)];
  if (!exercise || !asked) return;
  if (exercise.isMarked) leaveMarks(workspace);
  else if (exercise.revealedStep === workspace.timeline.extent.value.finalStep) return;
  else if (asked.round === undefined && !workspace.scenario.isByMessage.value) revealNextStep(workspace);
  else if (random.below(2)) typeGuess(workspace, anyNode(random) ?? 0, String(random.below(9)));
  else checkGuesses(workspace);
}

function tellLie(random: Dice): void {
  const { colluders, target, neighboursOf } = workspace.scenario;
  if (colluders.value.length === 0 || target.value === undefined) return;
  const colluder = random.pick(colluders.value);
  const to = random.pick([undefined, ...neighboursOf(colluder)]);
  writeLie(workspace, { colluder, target: target.value, to }, { says: 1 + random.below(4) });
}

function editEvents(random: Dice): void {
  const { events, isByMessage } = workspace.scenario;
  const [{ below, pick }, from, to] = [random, anyNode(random), anyNode(random)];
  if (!isByMessage.value || from === undefined || to === undefined) return;
  pick([
    () => sendVector(workspace, from),
    () => toggleDropped(workspace, from, to),
    () => events.value.length > 0 && removeEvent(workspace, below(events.value.length)),
    () =>
      changeRules(workspace, {
        horizon: pick(["none", "split", "poison-reverse"] as const),
        triggered: below(2) > 0,
        loss: below(2) / 4,
      }),
  ])();
}

function acceptCosts(): void {
  const { reading } = workspace.history.snapshot.value;
  const column = reading?.report.unused_costs?.columns[0].name;
  if (reading && column)
    void openSource(workspace, reading.source, { ...reading.options, cost_from: column });
}

/** Controls that are in a tab exist only while the activity has tabs. */
const inTab =
  (move: Move): Move =>
  (random, tab) =>
    workspace.screen.rules.value.hasTabs && move(random, tab);

const anyJob = ({ pick }: Dice): WaitingJob | undefined =>
  waiting.size > 0 ? pick([...waiting]) : undefined;

/** Each with how often it is drawn. */
export const MOVES: Record<string, [weight: number, Move]> = {
  command: [30, runCommand],
  "click a router": [6, clickRouter],
  "open a link's field": [
    3,
    ({ below }) => {
      const count = workspace.moment.linksNow.value.links.length / 2;
      if (count > 0) openLinkField(workspace, below(count));
    },
  ],
  "fill the open field": [4, fillOpenField],
  "choose a bar": [
    3,
    ({ pick }) =>
      workspace.editor.editSetup({
        strategy: pick(
          workspace.scenario.isByPolicy.value
            ? workspace.scenario.strategyNames.value
            : (["honest", "independent", "rho-star", "loop-free", "black-hole", "exit-node"] as const),
        ),
      }),
  ],
  "choose a check": [
    1,
    ({ pick }) => workspace.editor.editSetup({ check: pick([undefined, "links", "policy"] as const) }),
  ],
  "tell a lie": [2, tellLie],
  "switch poison reverse": [
    1,
    ({ below }) => workspace.editor.editSetup({ poison_reverse: below(2) > 0 || undefined }),
  ],
  "run message by message": [
    2,
    () => messageCommands(workspace).byMessage.isEnabled?.() && runByMessage(workspace),
  ],
  "edit the events": [8, editEvents],
  scrub: [4, ({ below }) => scrub(below(25))],
  "let time pass": [2, () => workspace.timeline.dispatch({ type: "tick", positions: 1 })],
  "answer the exercise": [6, answerExercise],
  "type links": [1, inTab(({ below }) => void typeLinks(workspace, `a - b\nb - c\nc - n${below(3)}`))],
  "make a game": [2, inTab(({ below }) => startGame(workspace, { monitors: 1, colluders: 1 + below(2) }))],
  sweep: [1, inTab(() => void runSweep(workspace))],
  "stop the sweep": [1, () => sweeping(workspace).cancel()],
  "show me": [
    2,
    () =>
      showsIntro(workspace) &&
      (sceneIndex(workspace) === undefined ? void showMe(workspace) : nextScene(workspace)),
  ],
  "open a lesson": [2, ({ pick }) => void openLesson(workspace, pick(SMALL_LESSONS))],
  "type a step's text": [2, ({ below }) => changeStep(workspace, { text: `Text ${below(99)}` }, "text")],
  "choose a step": [
    2,
    ({ below }) =>
      isWriting(workspace) && currentStep(workspace) && void turnTo(workspace, { step: below(4) }),
  ],
  "open a file": [2, ({ pick }) => void openText(workspace, pick(FILES))],
  "use as costs": [2, acceptCosts],
  "follow a link": [
    2,
    ({ pick }, tab) =>
      tab.followLink(pick(["exercise=7", "lesson=bad-news&predict", "lesson=chain&present", "s=1.9.cut"])),
  ],
  "back or forward": [3, ({ pick }, tab) => tab.go(pick([-1, -1, 1]))],
  "one answer arrives": [8, (random) => anyJob(random)?.finish()],
  "all answers arrive": [22, () => finishJobs()],
  "an answer fails": [1, (random) => anyJob(random)?.fail()],
  cancel: [
    2,
    ({ pick }) =>
      pick([{ cancel: workspace.counts.stopCounting }, ...workspace.tasks.listedTasks.value]).cancel(),
  ],
};
