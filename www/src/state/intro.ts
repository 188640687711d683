/** The opening sentence, and "Show me": three scenes played on the example, which leave nothing to undo or save. */

import { batch, computed, effect, signal } from "@preact/signals";
import type { Strategy } from "../engine/pkg/waylay";
import { EXAMPLE, EXAMPLE_SENDER } from "./example";
import { newSnapshot, replace, type Snapshot, snapshot } from "./history";
import { isEmbedded, isPresenting, setMode } from "./modes";
import { readScenario, runOpening, show } from "./opening";
import { sendMessage } from "./playback";
import { prefersReducedMotion } from "./theme";

const DISMISSED_KEY = "waylay-intro-dismissed";

interface Scene {
  caption: string;
  strategy: Strategy;
  hasMessage: boolean;
  seconds: number;
}

export const SCENES: Scene[] = [
  {
    caption: `Nobody lies yet. A message from ${EXAMPLE_SENDER} takes the short way to ${EXAMPLE.target}, unseen.`,
    strategy: "honest",
    hasMessage: true,
    seconds: 6,
  },
  {
    caption: `Now ${EXAMPLE.colluders.join(" and ")} claim to be nearer to ${EXAMPLE.target} than they are, and are believed.`,
    strategy: "rho-star",
    hasMessage: false,
    seconds: 6,
  },
  {
    caption: "The same message is drawn through the liars. It still arrives, so nobody notices.",
    strategy: "rho-star",
    hasMessage: true,
    seconds: 8,
  },
];

function wasDismissed(): boolean {
  try {
    return localStorage.getItem(DISMISSED_KEY) !== null;
  } catch {
    return false;
  }
}

function rememberDismissed(): void {
  try {
    localStorage.setItem(DISMISSED_KEY, "1");
  } catch {
    // Without storage it stays away until the page is loaded again.
  }
}

const isDismissed = signal(wasDismissed());
const playing = signal<{ index: number; example: Snapshot; shown: Snapshot } | undefined>(undefined);

export const hasWatched = signal(false);
export const sceneIndex = computed(() => playing.value?.index);
export const showsIntro = computed(
  () => !isDismissed.value && !isEmbedded && !isPresenting.value && snapshot.value.draft.isExample === true,
);

function play(index: number, example: Snapshot): void {
  const { strategy, hasMessage } = SCENES[index];
  const { doc } = example;
  const source = hasMessage ? doc.names.indexOf(EXAMPLE_SENDER) : undefined;
  const shown = { ...example, doc: { ...doc, setup: { ...doc.setup, strategy, source } } };
  batch(() => {
    playing.value = { index, example, shown };
    replace(shown);
  });
  // A message that is not sent shows its whole route at once.
  if (hasMessage && !prefersReducedMotion.peek()) sendMessage();
}

/** Brings back the example, unless the visitor has meanwhile made something else of it. */
function stop(): void {
  const last = playing.peek();
  batch(() => {
    playing.value = undefined;
    if (last?.shown === snapshot.peek()) replace(last.example);
  });
}

export async function showMe(): Promise<void> {
  setMode({ tool: "collude" });
  if (!snapshot.peek().isTouched) return play(0, snapshot.peek());
  // The captions are true only of the example as it came. Undo returns to the visitor's changes.
  return runOpening("Opening the example", "The example was not opened", async (task) => {
    show(newSnapshot(await readScenario(EXAMPLE, task), { isExample: true }));
    play(0, snapshot.peek());
  });
}

export function nextScene(): void {
  const now = playing.peek();
  if (!now) return;
  if (now.index + 1 < SCENES.length) play(now.index + 1, now.example);
  else {
    stop();
    hasWatched.value = true;
    rememberDismissed();
  }
}

export function dismissIntro(): void {
  stop();
  isDismissed.value = true;
  rememberDismissed();
}

// With reduced motion nothing changes by itself: each scene waits for "Next".
effect(() => {
  if (!playing.value || prefersReducedMotion.value) return undefined;
  const timer = setTimeout(nextScene, 1000 * SCENES[playing.value.index].seconds);
  return () => clearTimeout(timer);
});

// An edit, another network or Present ends the scenes.
effect(() => {
  if (playing.value && (playing.value.shown !== snapshot.value || !showsIntro.value)) stop();
});
