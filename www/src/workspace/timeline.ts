/** The target's rounds and the message, as the engine works them out, and the playback that moves through them. */

import { batch, computed, type ReadonlySignal, untracked } from "@preact/signals";
import { Priority } from "../engine/messages";
import type { History, HistoryRequest, Play, Trip, TripRequest } from "../engine/pkg/waylay";
import {
  type Extent,
  type Playback,
  type PlaybackAction,
  type Point,
  playbackAt,
  reducePlayback,
  sendingStepIn,
  settledStepIn,
  stepIn,
  withNewSender,
} from "./playback";
import type { Query } from "./query";
import { momentOf, phaseStartsIn } from "./record";
import { UNREACHABLE } from "./routes";
import { scopedTo } from "./store";
import type { Workspace } from "./workspace";

/** The solved attack and the timeline, which together decide the rounds for any target. Events take the timeline's place. */
export type RoundsQuestion = Omit<HistoryRequest, "target"> & { play?: Play };

export interface Timeline {
  roundsQuestion: ReadonlySignal<RoundsQuestion>;
  recording: Pick<Query<unknown, History>, "state" | "cancel" | "resume">;
  recordedRounds: ReadonlySignal<History | undefined>;
  /** The first step of each phase, and last the number of all steps. */
  phaseStarts: ReadonlySignal<number[]>;
  playback: ReadonlySignal<Playback>;
  extent: ReadonlySignal<Extent>;
  step: ReadonlySignal<number>;
  /** The last step that may be shown. */
  lastStep: ReadonlySignal<number>;
  /** Whether a step shows the network as drawn, settled. */
  isAsDrawn: (step: number) => boolean;
  /** The message's trip, while its step is on screen. */
  trip: ReadonlySignal<Trip | undefined>;
  /** How many hops of that trip are shown. */
  hop: ReadonlySignal<number | undefined>;
  /** An action that comes before the engine has the rounds, or the message, waits for them. */
  dispatch: (action: PlaybackAction) => void;
  /** Sends the document's message in the step that is on screen, and plays it. */
  playMessage: () => void;
  goTo: (point: Point) => void;
  /** Where the timeline stands. */
  point: ReadonlySignal<Point>;
  /** Whether the engine is still working out the rounds or the message. */
  isPending: ReadonlySignal<boolean>;
}

interface Stand {
  playback: Playback;
  source?: number;
  awaited?: PlaybackAction;
}

type Parts = Pick<Workspace, "scenario" | "history" | "activity" | "tasks" | "routes" | "follow">;

export function createTimeline({ scenario, history, activity, tasks, routes, follow }: Parts): Timeline {
  const { graph, setup, attackUnder, strategy, source, target, timelinePart, isByMessage, scriptPart } =
    scenario;
  const seed = computed(() => setup.value.seed ?? 0);
  const roundsQuestion = computed((): RoundsQuestion => {
    if (isByMessage.value)
      return {
        solved: routes.solved.value,
        timeline: {},
        play: { script: scriptPart.value, seed: seed.value },
      };
    // Without changes the page shows no infinity, so none may hide a dear link's offer.
    const infinity = timelinePart.value.changes?.length ? undefined : UNREACHABLE;
    return { solved: routes.solved.value, timeline: { infinity, ...timelinePart.value } };
  });
  const asked = { failure: "The engine could not answer" };
  const priority = { priority: Priority.message };
  const recording = tasks.newQuery<RoundsQuestion & HistoryRequest, History>({
    ...asked,
    label: "Working out the rounds",
    request: () =>
      target.value === undefined ? undefined : { ...roundsQuestion.value, target: target.value },
    work: ({ play, ...question }, task) =>
      play ? task.run("play", { ...question, play }, priority) : task.run("history", question, priority),
  });
  const recorded = recording.answer;
  const phaseStarts = computed(() => phaseStartsIn(recorded.value));

  const revealedStep = computed(() =>
    activity.value.kind === "exercise" ? activity.value.revealedStep : Infinity,
  );
  const isExercise = computed(() => activity.value.kind === "exercise");
  const layout = computed(() => history.snapshot.value.layout);
  // Playback starts afresh when any of these changes. Among events it keeps its place, since an edit leaves most as they are.
  const messageSubject = computed(() => [layout.value, isExercise.value]);
  const subject = computed(() =>
    isByMessage.value
      ? messageSubject.value
      : [
          layout.value,
          graph.value,
          attackUnder(strategy.value),
          timelinePart.value,
          target.value,
          isExercise.value,
        ],
  );
  const [stored, setStand] = scopedTo<Stand>(subject, { playback: {} });
  const stand = computed((): Stand => {
    const now = stored.value;
    return now.source === source.value
      ? now
      : { playback: withNewSender(now.playback), source: source.value };
  });
  const playback = computed(() => stand.value.playback);

  const steps = computed(() => {
    const starts = phaseStarts.value;
    const finalStep = starts[starts.length - 1] - 1;
    const lastStep = Math.min(finalStep, revealedStep.value);
    return { phaseStarts: starts, lastStep, finalStep };
  });
  const step = computed(() => stepIn(playback.value, steps.value));
  const sendingStep = computed(() => sendingStepIn(playback.value, steps.value));

  // With a low infinity, even the start settles short of what the network as drawn would believe.
  const exceedsInfinity = computed(() => {
    const { infinity = UNREACHABLE } = timelinePart.value;
    const isCutOff = (belief: number): boolean => belief >= infinity && belief < UNREACHABLE;
    return infinity < UNREACHABLE && routes.asDrawn.value?.belief.some(isCutOff) === true;
  });
  const settlesAsDrawn = computed(() => !isByMessage.value && !exceedsInfinity.value);
  const isAsDrawn = (at: number): boolean => at === settledStepIn(steps.value) && settlesAsDrawn.value;

  const sendsAsDrawn = computed(() =>
    playback.value.sendingStep === undefined
      ? settlesAsDrawn.value
      : recorded.value !== undefined && isAsDrawn(sendingStep.value),
  );
  const sending = tasks.newQuery<TripRequest & { play?: Play }, Trip>({
    ...asked,
    label: "Sending the message",
    request: () => {
      if (target.value === undefined || source.value === undefined || source.value === target.value)
        return undefined;
      const message = {
        solved: routes.solved.value,
        source: source.value,
        target: target.value,
        seed: seed.value,
      };
      if (sendsAsDrawn.value) return message;
      const moment = recorded.value && momentOf(recorded.value, sendingStep.value);
      const { timeline, play } = roundsQuestion.value;
      return moment && { ...message, play, at: { timeline, moment } };
    },
    work: ({ play, ...message }, task) =>
      play && message.at
        ? task.run(
            "tripAmongEvents",
            { ...message, play, router: message.source, moment: message.at.moment },
            priority,
          )
        : task.run("trip", message, priority),
  });
  const extent = computed((): Extent => {
    const sent = sendingStep.value <= steps.value.lastStep ? sending.answer.value : undefined;
    return { ...steps.value, hops: sent ? sent.path.length - 1 : 0 };
  });
  const trip = computed(() => {
    // Steps are numbered by the recorded rounds. Without those, only the default place is known.
    const isPlaced = recorded.value !== undefined || (playback.value.step === undefined && !isExercise.value);
    const sent = sending.answer.value;
    return isPlaced && step.value === sendingStep.value ? sent : undefined;
  });

  const hop = computed(() => trip.value && Math.min(playback.value.hop ?? Infinity, extent.value.hops));

  function canPlay({ type }: PlaybackAction): boolean {
    return recorded.value !== undefined && (type !== "play-message" || sending.answer.value !== undefined);
  }

  function dispatch(action: PlaybackAction): void {
    const now = stand.peek();
    if (action.type === "send" || untracked(() => canPlay(action)))
      setStand({ playback: reducePlayback(now.playback, action, extent.peek()), source: now.source });
    else setStand({ ...now, awaited: action });
  }

  follow(() => {
    const { awaited } = stand.value;
    if (awaited && canPlay(awaited)) dispatch(awaited);
  });

  return {
    roundsQuestion,
    recording,
    recordedRounds: recorded,
    phaseStarts,
    playback,
    extent,
    step,
    lastStep: computed(() => steps.value.lastStep),
    isAsDrawn,
    trip,
    hop,
    dispatch,
    playMessage() {
      batch(() => {
        dispatch({ type: "send" });
        dispatch({ type: "play-message" });
      });
      sending.resume();
    },
    goTo: (point) => setStand({ playback: playbackAt(point), source: source.peek() }),
    point: computed((): Point => {
      const { step: chosen, hop: chosenHop } = playback.value;
      if (!recorded.value) return { ...(typeof chosen === "object" && chosen), hop: chosenHop };
      const { phase, round } = momentOf(recorded.value, step.value);
      const isWhole = !phase && round === undefined && (chosenHop ?? Infinity) >= extent.value.hops;
      return { phase: phase || undefined, round, hop: trip.value && !isWhole ? hop.value : undefined };
    }),
    isPending: computed(() => [recording, sending].some((query) => query.isPending.value)),
  };
}
