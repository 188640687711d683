/** Exercises, and the marking of a student's beliefs for the next round. */

import { batch } from "@preact/signals";
import type { Offer, Route } from "../engine/pkg/waylay";
import { shortened } from "../ui/format";
import { changeSetup, names, target } from "./document";
import { newSnapshot, type Snapshot } from "./history";
import { setMode } from "./modes";
import { runOpening, show } from "./opening";
import { distanceText, UNREACHABLE } from "./target";
import type { TaskContext } from "./tasks";

/** Short enough to write on a board. */
const EXERCISES = 9999;

export function setPredicting(isOn: boolean): void {
  batch(() => {
    if (isOn && target.peek() === undefined) changeSetup({ target: 0 });
    setMode(isOn ? { isPredicting: true, tab: undefined } : { isPredicting: false });
  });
}

export async function exerciseSnapshot(
  seed: string,
  isBorrowed: boolean,
  task: TaskContext,
): Promise<Snapshot> {
  if (!/^\d{1,9}$/.test(seed)) throw new Error("an exercise is named by a whole number");
  return newSnapshot(await task.run("exercise", { seed: Number(seed) }), { isBorrowed });
}

export function newExercise(): Promise<void> {
  return runOpening("Drawing an exercise", "No exercise was drawn", async (task) => {
    show(await exerciseSnapshot(String(1 + Math.floor(Math.random() * EXERCISES)), false, task));
    setPredicting(true);
  });
}

/** A typed belief; nothing if it is not one. */
export function readBelief(text: string): number | undefined {
  const typed = text.normalize("NFKC").trim().toLowerCase();
  if (/^(∞|inf(inity|inite)?|oo|none|[-–—])$/.test(typed)) return UNREACHABLE;
  return /^\d{1,10}$/.test(typed) ? Number(typed) : undefined;
}

const name = (node: number): string => shortened(names.value[node], 24);

/** The slip that would have led to `guess`, if it is one of the usual ones. `rows` are by router. */
function slip(router: number, guess: number, rows: Route[], infinity: number): string {
  const { offers, oldBelief } = rows[router];
  if (guess >= infinity) return "";
  const slips: [(offer: Offer) => boolean, (from: string) => string][] = [
    [({ total }) => total === guess, (from) => `${guess} is the sum by way of ${from}, but not the least.`],
    [
      ({ from, cost, isPoisoned }) => isPoisoned && rows[from].oldBelief + cost === guess,
      (from) => `${from} forwards to ${name(router)}, so with poison reverse it offers nothing.`,
    ],
    [
      ({ from, cost }) => rows[from].belief + cost === guess,
      (from) => `${from} only learns that in this round, so ${name(router)} hears it in the next.`,
    ],
    [({ says }) => says === guess, (from) => `The cost of the link to ${from} is missing.`],
  ];
  for (const [fits, explain] of slips) {
    const offer = offers.find(fits);
    if (offer) return explain(name(offer.from));
  }
  return guess === oldBelief ? "A belief is worked out afresh in each round." : "";
}

/** Why `guess` is not what the router believes after the round. */
export function explanation(router: number, guess: number, rows: Route[], infinity: number): string {
  const { offers, belief } = rows[router];
  const sums = offers
    .filter(({ says }) => says !== UNREACHABLE)
    .map(({ from, says, cost }) => `${says} + ${cost} from ${name(from)}`);
  const heard = sums.length > 0 ? `hears ${sums.join(", ")}` : "hears of no route";
  const limit = belief === UNREACHABLE && sums.length > 0 ? ` ${infinity} or more counts as infinity.` : "";
  const working = `${name(router)} ${heard}, so it believes ${distanceText(belief)}.${limit}`;
  return `${slip(router, guess, rows, infinity)} ${working}`.trim();
}
