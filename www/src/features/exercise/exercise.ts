/** The student types each round's beliefs before seeing them. How far they are is kept in the activity. */

import { batch } from "@preact/signals";
import type { Doc } from "../../engine/pkg/waylay";
import { commandTable } from "../../ui/command";
import { range, shortened } from "../../ui/format";
import { type ExerciseActivity, NEW_EXERCISE } from "../../workspace/activity";
import { roundAt } from "../../workspace/record";
import { derived, perWorkspace } from "../../workspace/scoped";
import { newSnapshot, type Snapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { readBelief } from "./marking";

/** Short enough to write on a board. */
const EXERCISES = 9999;
const MAX_ROUTERS = 30;

export const currentExercise = derived((workspace) => {
  const { activity } = workspace;
  return activity.value.kind === "exercise" ? activity.value : undefined;
});

function objectionToPredicting({
  names: routers,
  setup: { events, game, protocol },
}: Doc): string | undefined {
  if (game) return "this is a game";
  if (protocol === "policy") return "that is for distances, and this network routes by policy";
  if (events?.length === 0) return "no event has happened yet";
  if (routers.length < 2) return "there are no routes";
  return routers.length > MAX_ROUTERS ? `that is for networks of up to ${MAX_ROUTERS} routers` : undefined;
}

function canPredict(workspace: Workspace, subject: Doc): boolean {
  const { notify } = workspace.notices;
  const objection = objectionToPredicting(subject);
  if (objection)
    notify({ topic: "exercise", tone: "info", text: `The rounds cannot be predicted: ${objection}.` });
  return !objection;
}

/** `opened` with its rounds hidden from the start, so that the answer is never on screen. */
export function asExercise(workspace: Workspace, opened: Snapshot): Snapshot {
  const { doc: subject } = opened;
  if (!canPredict(workspace, subject)) return opened;
  return {
    ...opened,
    doc: { ...subject, setup: { ...subject.setup, target: subject.setup.target ?? 0 } },
    activity: NEW_EXERCISE,
  };
}

export async function exerciseSnapshot(
  workspace: Workspace,
  seed: string,
  isBorrowed: boolean,
  task: TaskContext,
): Promise<Snapshot> {
  if (!/^\d{1,9}$/.test(seed)) throw new Error("an exercise is named by a whole number");
  return asExercise(
    workspace,
    newSnapshot(await task.run("exercise", { seed: Number(seed) }), { isBorrowed }),
  );
}

function newExercise(workspace: Workspace): Promise<void> {
  const { runOpening } = workspace.tasks;
  const { showNetwork } = workspace;
  return runOpening("Drawing an exercise", "No exercise was drawn", async (task) =>
    showNetwork(
      await exerciseSnapshot(workspace, String(1 + Math.floor(Math.random() * EXERCISES)), false, task),
    ),
  );
}

function togglePredicting(workspace: Workspace): void {
  const { changeActivity } = workspace.editor;
  const { doc, target } = workspace.scenario;
  if (currentExercise(workspace)) changeActivity();
  else if (canPredict(workspace, doc.peek())) {
    const revealedStep = firstRevealedStep(workspace);
    batch(() => {
      changeActivity({ ...NEW_EXERCISE, revealedStep }, { target: target.peek() ?? 0 });
      if (revealedStep > 0) workspace.timeline.dispatch({ type: "go-to-step", step: revealedStep });
    });
  }
}

/** Among events, predicting begins after the one on screen, unless that is the last. */
function firstRevealedStep({ moment, scenario, timeline }: Workspace): number {
  const [phase, starts] = [moment.phase.peek(), timeline.phaseStarts.peek()];
  return scenario.isByMessage.peek() && phase + 2 < starts.length ? starts[phase + 1] - 1 : 0;
}

function progress(workspace: Workspace, part: Partial<ExerciseActivity>): void {
  const { amend } = workspace.editor;
  const now = currentExercise(workspace);
  if (now) amend({ activity: { ...now, ...part }, isTouched: true });
}

/** The step that the student's numbers follow on. */
const askedStep = derived((workspace) => {
  const now = currentExercise(workspace);
  if (!now?.isMarked) return now?.revealedStep;
  // Message by message, a question is about a whole event.
  const firstAsked = workspace.scenario.isByMessage.value
    ? workspace.timeline.phaseStarts.value.findLast((start) => start <= now.revealedStep)
    : now.revealedStep;
  return Math.max(0, (firstAsked ?? 0) - 1);
});

/** The round that the student goes on from. */
export const askedRound = derived((workspace) => {
  const { recordedRounds } = workspace.timeline;
  const { graph } = workspace.scenario;
  const step = askedStep(workspace);
  return recordedRounds.value && step !== undefined
    ? roundAt(recordedRounds.value, step, graph.value.nodes)
    : undefined;
});

/** The routers that are asked about: those that work out a belief. */
export const askedRouters = derived((workspace) => {
  const { graph, target } = workspace.scenario;
  return range(0, graph.value.nodes).filter(
    (node) => node !== target.value && !askedRound(workspace)?.liars.has(node),
  );
});

/** By router, its row in the round that was checked. */
export const markedRows = perWorkspace((workspace) => {
  const { query } = workspace.tasks;
  const { graph, target } = workspace.scenario;
  const { roundsQuestion } = workspace.timeline;
  return query("tables", () => {
    const from = askedRound(workspace);
    if (!from || !currentExercise(workspace)?.isMarked || target.value === undefined) return undefined;
    const moment = roundsQuestion.value.play
      ? { phase: from.phase + 1 }
      : { phase: from.phase, round: (from.round ?? 0) + 1 };
    return {
      ...roundsQuestion.value,
      routers: range(0, graph.value.nodes),
      targets: [target.value],
      moment,
    };
  });
});

/** The student's belief for a router. An empty box means that it stays; nothing if the text is no belief. */
export function guessFor(workspace: Workspace, node: number): number | undefined {
  const text = currentExercise(workspace)?.typed[node]?.trim();
  return text ? readBelief(text) : askedRound(workspace)?.rowOf(node).belief;
}

export function typeGuess(workspace: Workspace, node: number, text: string): void {
  progress(workspace, { typed: { ...currentExercise(workspace)?.typed, [node]: text } });
}

export function revealNextStep(workspace: Workspace, isMarked = false): void {
  const { dispatch, extent } = workspace.timeline;
  const [next, { finalStep, phaseStarts }] = [
    (currentExercise(workspace)?.revealedStep ?? 0) + 1,
    extent.peek(),
  ];
  const endOfEvent = (phaseStarts.find((start) => start > next) ?? Infinity) - 1;
  const revealedStep = Math.min(workspace.scenario.isByMessage.peek() ? endOfEvent : next, finalStep);
  batch(() => {
    progress(workspace, { revealedStep, isMarked });
    dispatch({ type: "go-to-step", step: revealedStep, isAnimated: true });
  });
}

/** Reveals the round, or returns why not. */
export function checkGuesses(workspace: Workspace): string | undefined {
  const unread = askedRouters(workspace).find((node) => guessFor(workspace, node) === undefined);
  if (unread !== undefined)
    return `“${shortened(currentExercise(workspace)?.typed[unread].trim() ?? "", 20)}” is no distance. Type a whole number, or inf.`;
  if (!currentExercise(workspace)?.isMarked) revealNextStep(workspace, true);
  return undefined;
}

export function leaveMarks(workspace: Workspace): void {
  progress(workspace, { typed: {}, isMarked: false });
}

export const exerciseCommands = perWorkspace((workspace) => {
  const { names } = workspace.scenario;
  const { allows } = workspace.editor;
  return commandTable({
    predict: {
      label: "Predict each round",
      isEnabled: () =>
        names.value.length > 1 && (allows("timeline") || currentExercise(workspace) !== undefined),
      isOn: () => currentExercise(workspace) !== undefined,
      run: () => togglePredicting(workspace),
    },
    exercise: { label: "New exercise", run: () => newExercise(workspace) },
  });
});
