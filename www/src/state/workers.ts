import { signal } from "@preact/signals";
import { Crash, EngineClient } from "../engine/client";
import { notify } from "./notices";

const CORES = navigator.hardwareConcurrency || 2;
const CORES_FOR_DRAWING = 2;
const REST_MS = 250;
const MOST_COUNTERS = 4;
const MOST_CRASHES_A_MINUTE = 3 * MOST_COUNTERS;

/** Below this many nodes a count is over before a second worker could help. */
export const WORTH_SHARING = 1500;

/** Rises when a worker has been replaced, so that lost work can be asked for again. */
export const restarts = signal(0);

let crashTimes: number[] = [];

function onCrash(cause: string): void {
  crashTimes = [...crashTimes.filter((time) => Date.now() - time < 60_000), Date.now()];
  const givesUp = crashTimes.length > MOST_CRASHES_A_MINUTE;
  notify({
    topic: "crash",
    tone: "error",
    text: givesUp
      ? "The engine keeps crashing on this work, perhaps for lack of memory. Your network is unchanged."
      : "The engine's worker crashed and was restarted. Your network is unchanged.",
    details: [`Cause: ${cause}`],
  });
  if (!givesUp) restarts.value++;
}

/** These hold the graph and answer questions about it. */
export const counters: EngineClient[] = Array.from(
  { length: Math.min(MOST_COUNTERS, CORES) },
  () => new EngineClient(onCrash),
);

let restedAt = -Infinity;

/** Call while the picture moves. Counting then waits wherever it would take a core that drawing needs. */
export function makeWayForDrawing(): void {
  if (performance.now() - restedAt < REST_MS / 4) return;
  restedAt = performance.now();
  for (const worker of counters.slice(Math.max(0, CORES - CORES_FOR_DRAWING))) worker.rest(REST_MS);
}

/** Writes what is already open, so that counting never waits for it. */
export const clerk = new EngineClient(onCrash);

/** Reads new networks. Reading has no pauses, so this one is cancelled by ending it. */
export const reader = new EngineClient(onCrash);

/** Whether a failure needs no message: the work was cancelled, or its crash is already reported. */
export function isQuiet(error: unknown): boolean {
  return error instanceof Crash || (error instanceof DOMException && error.name === "AbortError");
}

/** A handler for failed work, whose message begins with `what`. */
export function reporting(what: string): (error: unknown) => void {
  return (error) => {
    if (isQuiet(error)) return;
    notify({
      topic: "outcome",
      tone: "error",
      text: `${what}: ${error instanceof Error ? error.message : error}.`,
    });
  };
}
