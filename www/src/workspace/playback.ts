/**
 * Where the timeline stands, as a pure reducer. The timeline has steps, and in one of them a message is sent, which
 * has hops. A position counts both, as the slider does: with 3 hops in step 5, step 6 is at position 9.
 */

/** A place on the timeline. */
export interface Place {
  /** By default the network as drawn, settled. */
  step?: number;
  /** By default the last. */
  hop?: number;
  /** The step in which the message is sent; by default the network as drawn, settled. */
  sendingStep?: number;
}

export interface Playback extends Place {
  /** The animation that leads here, a new object for each; nothing after a jump. */
  move?: { isHop: boolean };
  /** The position at which playing stops; nothing while paused. */
  playsUntil?: number;
  /** The first message is the stored one. Each further one breaks its ties afresh. */
  hasSent?: boolean;
}

/** How long the timeline is. */
export interface Extent {
  /** The network as drawn, settled. */
  settledStep: number;
  /** Round 0 of the last change. */
  lastChangeStep: number;
  /** The last step that may be shown. An exercise hides those from there to `finalStep`. */
  lastStep: number;
  finalStep: number;
  /** The message's hops; 0 without one. */
  hops: number;
}

export type PlaybackAction =
  | { type: "forward" | "back" | "play-or-pause" | "play-last-change" | "send" | "play-message" }
  | { type: "scrub"; position: number }
  | { type: "go-to-step"; step: number; isAnimated?: boolean }
  /** The clock says that a move is over. Positions that last less than a frame are skipped. */
  | { type: "tick"; positions: number };

export function sendingStepIn({ sendingStep }: Place, { settledStep }: Pick<Extent, "settledStep">): number {
  return sendingStep ?? settledStep;
}

export function stepIn(
  { step }: Place,
  { settledStep, lastStep }: Pick<Extent, "settledStep" | "lastStep">,
): number {
  return Math.min(step ?? settledStep, lastStep);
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
    return { ...state, step: position - hop, hop, move, playsUntil };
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
      return state.playsUntil === undefined ? at(now < last ? now + 1 : 0, true, Infinity) : paused;
    case "play-last-change":
      return at(positionOfStep(state, extent, extent.lastChangeStep), true, Infinity);
    case "send": {
      const step = stepIn(state, extent);
      return {
        ...paused,
        sendingStep: step === extent.settledStep ? undefined : step,
        move: undefined,
        hasSent: true,
      };
    }
    case "play-message":
      return at(sendingStep + Math.min(1, extent.hops), true, sendingStep + extent.hops);
    case "tick": {
      const end = Math.min(state.playsUntil ?? now, last);
      return now < end ? at(Math.min(end, now + action.positions), true, state.playsUntil) : paused;
    }
  }
}

/** Another sender leaves the step as it is, and shows its message whole. */
export function withNewSender({ step, sendingStep }: Playback): Playback {
  return { step, sendingStep };
}
