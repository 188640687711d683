import type { JSX } from "preact";
import type { Command } from "../commands";
import { dismissIntro, hasWatched, nextScene, SCENES, sceneIndex, showMe, showsIntro } from "../state/intro";
import { openLesson } from "../state/opening";
import { CloseButton } from "../ui/buttons";

const SENTENCE = "Routers that lie about their distances can pull other people's traffic through themselves.";
const HANDOVER = "Your turn: click any router to make it lie, or honest again.";

function dismiss(): void {
  dismissIntro();
  // The button is about to go, and would take the focus with it.
  document.querySelector<HTMLElement>(".surface")?.focus({ preventScroll: true });
}

function prompt(): [text: string, action: Pick<Command, "label" | "run">] {
  if (sceneIndex.value !== undefined)
    return [SCENES[sceneIndex.value].caption, { label: "Next", run: nextScene }];
  if (hasWatched.value) return [HANDOVER, { label: "First lesson", run: () => openLesson("learning") }];
  return [SENTENCE, { label: "Show me", run: showMe }];
}

/** Says what the page is, above the opening example. */
export function Intro(): JSX.Element | null {
  if (!showsIntro.value) return null;
  const [text, { label, run }] = prompt();
  const isPlaying = sceneIndex.value !== undefined;
  return (
    <section class="intro" aria-label="Introduction" onKeyDown={({ key }) => key === "Escape" && dismiss()}>
      <p aria-live="polite">{text}</p>
      <button type="button" class={isPlaying ? "" : "primary"} onClick={() => run()}>
        {label}
      </button>
      {isPlaying ? (
        <button type="button" class="quiet skip" onClick={dismiss}>
          Skip
        </button>
      ) : (
        <CloseButton label="Dismiss the introduction" run={dismiss} />
      )}
      {isPlaying && (
        <div class="scenes" aria-hidden="true">
          {SCENES.map(({ caption }, index) => (
            <span key={caption} data-reached={index <= (sceneIndex.value ?? 0)} />
          ))}
        </div>
      )}
    </section>
  );
}
