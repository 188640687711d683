/** Lets routers speak in a random order, round after round, until their routes are right. Each round is an event. */

import { signal, untracked } from "@preact/signals";
import type { Doc } from "../../engine/pkg/waylay";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { addEvent, eventsSoFar, stepAccount } from "./events";

/** Among liars, or with every vector lost, the routes never come right. */
const MAX_ROUNDS = 20;

interface Run {
  /** The document after the last round. Any other edit ends the run. */
  doc: Doc;
  /** The number of that round's event. */
  event: number;
  rounds: number;
  /** All rounds of a run are undone together. */
  gesture: symbol;
}

const runOf = perWorkspace(() => signal<Run | undefined>(undefined));

export const isPlayingAtRandom = derived((workspace) => runOf(workspace).value !== undefined);

function addRound(workspace: Workspace, { rounds = 0, gesture = Symbol() }: Partial<Run> = {}): void {
  const isAdded = addEvent(workspace, { round: true, shuffled: true }, gesture);
  runOf(workspace).value = isAdded
    ? { doc: workspace.scenario.doc.peek(), event: eventsSoFar(workspace), rounds: rounds + 1, gesture }
    : undefined;
}

export function togglePlayingAtRandom(workspace: Workspace): void {
  const { dispatch, playback } = workspace.timeline;
  if (!isPlayingAtRandom(workspace)) addRound(workspace);
  else {
    runOf(workspace).value = undefined;
    if (playback.peek().playsUntil !== undefined) dispatch({ type: "play-or-pause" });
  }
}

export function followRandomPlay(workspace: Workspace): void {
  const { phaseStarts, playback, recording, step } = workspace.timeline;
  const run = runOf(workspace);
  const next = (now: Run): "wait" | "stop" | "go on" => {
    const { status } = recording.state.value;
    if (workspace.scenario.doc.value !== now.doc || status === "failed" || status === "cancelled")
      return "stop";
    const hasYetToPlay = typeof playback.value.step === "object" || playback.value.playsUntil !== undefined;
    if (status !== "done" || hasYetToPlay) return "wait";
    // The user has paused, or has gone elsewhere on the timeline.
    if (step.value !== phaseStarts.value[now.event + 1] - 1 || now.rounds === MAX_ROUNDS) return "stop";
    const account = stepAccount(workspace).value;
    if (!account) return "wait";
    return account.isCorrect ? "stop" : "go on";
  };
  workspace.follow(() => {
    const now = run.value;
    const verdict = now && next(now);
    if (verdict === "stop") run.value = undefined;
    if (verdict === "go on") untracked(() => addRound(workspace, now));
  });
}
