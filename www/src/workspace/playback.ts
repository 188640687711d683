/**
 * Where the timeline stands, as a pure reducer. The timeline has steps, and in one of them a message is sent, which
 * has hops. A position counts both, as the slider does: with 3 hops in step 5, step 6 is at position 9.
 */

/** A point of the timeline as links and lessons name it. By default the network as drawn, settled. */
export interface Point {
  /** How many of the changes, or of the events, have happened. */
  phase?: number;
  /** How many rounds have passed since; by default as many as it takes to settle. */
  round?: number;
  /** With it, the message is sent at that moment, and has gone so many hops. */
  hop?: number;
}

/** A step is given by its number or, where the rounds may not be known yet, by its point. */
interface Place {
  /** By default the network as drawn, settled. */
  step?: number | Point;
  /** By default the last. */
  hop?: number;
  /** The step in which the message is sent; by default the network as drawn, settled. */
  sendingStep?: number | Point;
}

export interface Playback extends Place {
  /** The animation that leads here, a new object for each; nothing after a jump. */
  move?: { isHop: boolean };
  /** The position at which playing stops; nothing while paused. */
  playsUntil?: number;
  /** What began to play without being asked, as after a cut, until the user moves the timeline. */
  autoplay?: "change" | "message";
  /** The first message is the stored one. Each further one breaks its ties afresh. */
  hasSent?: boolean;
}

/** How long the timeline is. */
export interface Extent {
  /** The first step of each phase, and last the number of all steps. */
  phaseStarts: number[];
  /** The last step that may be shown. An exercise hides those from there to `finalStep`. */
  lastStep: number;
  finalStep: number;
  /** The message's hops; 0 without one. */
  hops: number;
}

export type PlaybackAction =
  | { type: "forward" | "back" | "play-or-pause" | "play-last-change" | "send" | "play-message" }
  /** Plays from the start of one phase to the end of another. */
  | { type: "play-phases"; first: number; last: number }
  | { type: "scrub"; position: number }
  | { type: "go-to-step"; step: number; isAnimated?: boolean }
  /** The clock says that a move is over. Positions that last less than a frame are skipped. */
  | { type: "tick"; positions: number };

type Steps = Omit<Extent, "hops">;

/** A point that the timeline does not have gives the nearest step. */
function numberOf(step: number | Point, { phaseStarts }: Steps): number {
  if (typeof step === "number") return step;
  const phase = Math.min(step.phase ?? 0, phaseStarts.length - 2);
  return Math.min(phaseStarts[phase] + (step.round ?? Infinity), phaseStarts[phase + 1] - 1);
}

export function settledStepIn(steps: Steps): number {
  return numberOf({}, steps);
}

export function sendingStepIn({ sendingStep = {} }: Place, steps: Steps): number {
  return numberOf(sendingStep, steps);
}

export function stepIn({ step = {} }: Place, steps: Steps): number {
  return Math.min(numberOf(step, steps), steps.lastStep);
}

export function playbackAt({ hop, ...moment }: Point): Playback {
  const step = moment.phase || moment.round !== undefined ? moment : undefined;
  return { step, hop, sendingStep: hop === undefined ? undefined : step };
}

export function positionOfStep(place: Place, extent: Extent, step: number): number {
  return step > sendingStepIn(place, extent) ? step + extent.hops : step;
}

export function positionIn(place: Place, extent: Extent): number {
  const step = stepIn(place, extent);
  const hop = step === sendingStepIn(place, extent) ? Math.min(place.hop ?? Infinity, extent.hops) : 0;
  return positionOfStep(place, extent, step) + hop;
}

export function lastPositionIn({ lastStep, hops }: Extent): number {
  return lastStep + hops;
}

export function reducePlayback(state: Playback, action: PlaybackAction, extent: Extent): Playback {
  const [now, last, sendingStep] = [
    positionIn(state, extent),
    lastPositionIn(extent),
    sendingStepIn(state, extent),
  ];
  const at = (wanted: number, isAnimated: boolean, playsUntil?: number): Playback => {
    const position = Math.max(0, Math.min(last, wanted));
    const hop = Math.max(0, Math.min(position - sendingStep, extent.hops));
    const move = isAnimated ? { isHop: hop > 0 && position - hop === sendingStep } : undefined;
    return { ...state, step: position - hop, hop, move, playsUntil, autoplay: undefined };
  };
  const paused = { ...state, playsUntil: undefined };
  switch (action.type) {
    case "forward":
      if (now < last) return at(now + 1, true);
      // From the end it starts over, so that one key runs a whole demonstration.
      return extent.lastStep === extent.finalStep ? at(0, true) : paused;
    case "back":
      return at(now - 1, false);
    case "scrub":
      return at(action.position, false);
    case "go-to-step":
      return at(positionOfStep(state, extent, action.step), action.isAnimated ?? false);
    case "play-or-pause":
      return state.playsUntil === undefined
        ? at(now < last ? now + 1 : 0, true, Infinity)
        : { ...paused, autoplay: undefined };
    case "play-last-change":
      return {
        ...at(positionOfStep(state, extent, extent.phaseStarts.at(-2) ?? 0), true, Infinity),
        autoplay: "change",
      };
    case "play-phases": {
      const position = (point: Point): number => positionOfStep(state, extent, numberOf(point, extent));
      return at(position({ phase: action.first, round: 0 }), true, position({ phase: action.last }));
    }
    case "send": {
      const step = stepIn(state, extent);
      return {
        ...paused,
        sendingStep: step === settledStepIn(extent) ? undefined : step,
        move: undefined,
        hasSent: true,
      };
    }
    case "play-message":
      return {
        ...at(sendingStep + Math.min(1, extent.hops), true, sendingStep + extent.hops),
        autoplay: "message",
      };
    case "tick": {
      const end = Math.min(state.playsUntil ?? now, last);
      if (now >= end) return paused;
      return {
        ...at(Math.min(end, now + action.positions), true, state.playsUntil),
        autoplay: state.autoplay,
      };
    }
  }
}

/** Another sender leaves the step as it is, and shows its message whole. */
export function withNewSender({ step, sendingStep }: Playback): Playback {
  return { step, sendingStep };
}
