import { expect, test } from "vitest";
import {
  type Extent,
  type Playback,
  type PlaybackAction,
  playbackAt,
  positionIn,
  reducePlayback,
  stepIn,
} from "./playback";

/** Steps 0 to 9, settled at 4, where a message takes 3 hops. */
const EXTENT: Extent = { phaseStarts: [0, 5, 10], lastStep: 9, finalStep: 9, hops: 3 };

const after = (actions: PlaybackAction[], limits = EXTENT) =>
  actions.reduce((state: Playback, action) => reducePlayback(state, action, limits), {});

test("forward goes through the steps and the message's hops, and then starts over", () => {
  let state = after([{ type: "scrub", position: 3 }]);
  const places = Array.from({ length: 10 }, () => {
    state = reducePlayback(state, { type: "forward" }, EXTENT);
    return state.move?.isHop ? `hop ${state.hop}` : state.step;
  });
  expect(places).toEqual([4, "hop 1", "hop 2", "hop 3", 5, 6, 7, 8, 9, 0]);
});

test("no action gets past the last step that may be shown", () => {
  const hidden = { ...EXTENT, lastStep: 2, hops: 0 };
  for (const type of ["forward", "play-last-change", "play-message"] as const)
    expect(stepIn(after([{ type: "scrub", position: 99 }, { type }], hidden), hidden)).toBe(2);
});

test("a message plays to its end and no further, and a pause keeps the move that is under way", () => {
  const tick = { type: "tick", positions: 1 } as const;
  expect(after([{ type: "play-message" }, tick, tick, tick, tick])).toMatchObject({
    step: 4,
    hop: 3,
    playsUntil: undefined,
  });
  const playing = after([{ type: "play-message" }]);
  const paused = reducePlayback(playing, { type: "play-or-pause" }, EXTENT);
  expect(paused.move).toBe(playing.move);
  expect(reducePlayback(paused, tick, EXTENT).hop).toBe(1);
});

test.each([
  [{}, 7],
  [{ hop: 1 }, 5],
  [{ round: 2 }, 2],
  [{ phase: 1, round: 2, hop: 1 }, 8],
  [{ phase: 7, round: 99 }, 12],
])("the point %j is at position %i", (point, position) =>
  expect(positionIn(playbackAt(point), EXTENT)).toBe(position),
);
