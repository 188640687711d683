import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { layoutVersion } from "../state/history";
import { fit, isLarge } from "./camera";

const fittedVersion = signal(0);

/** Whether a large network has yet to be fitted into view. Nothing is drawn meanwhile. */
export const awaitsFit = computed(() => isLarge.value && fittedVersion.value !== layoutVersion.value);

/** Fits each new network into view. Returns the function that stops it. */
export function fitNewLayouts(): () => void {
  return effect(() => {
    const version = layoutVersion.value;
    const fitNow = (): void =>
      batch(() => {
        fit();
        fittedVersion.value = version;
      });
    if (!isLarge.peek()) return untracked(fitNow);
    // Fitting a large network is slow, so the browser gets to handle input first.
    const timer = setTimeout(fitNow);
    return () => clearTimeout(timer);
  });
}
