import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { arrivals } from "../state/history";
import { fit, isLarge } from "./camera";

const fittedArrival = signal(0);

/** Whether a large network still waits for the camera. Nothing is drawn meanwhile. */
export const isArriving = computed(() => isLarge.value && fittedArrival.value !== arrivals.value);

/** Fits each new network into view. Returns the function that stops it. */
export function fitArrivals(): () => void {
  return effect(() => {
    const arrival = arrivals.value;
    const meet = (): void =>
      batch(() => {
        fit();
        fittedArrival.value = arrival;
      });
    if (!isLarge.peek()) return untracked(meet);
    // In one task with the panels' update, this would hold up input.
    const timer = setTimeout(meet);
    return () => clearTimeout(timer);
  });
}
