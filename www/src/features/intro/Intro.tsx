import type { JSX } from "preact";
import { CloseButton } from "../../ui/buttons";
import type { Command } from "../../ui/command";
import { focusCanvas } from "../../ui/focus";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { openLesson } from "../lessons/opening";
import { dismissIntro, hasWatched, nextScene, sceneIndex, showMe, showsIntro } from "./intro";
import { SHOW_ME } from "./showMe";

const SENTENCE = "Routers that lie about their distances can pull other people's traffic through themselves.";
const HANDOVER = "Your turn: click any router to make it lie, or honest again.";

function close(workspace: Workspace): void {
  dismissIntro(workspace);
  // The button is about to go, and would take the focus with it.
  focusCanvas();
}

function prompt(workspace: Workspace): [text: string, action: Pick<Command, "label" | "run">] {
  const scene = sceneIndex(workspace);
  if (scene !== undefined)
    return [SHOW_ME.steps[scene].text, { label: "Next", run: () => nextScene(workspace) }];
  if (hasWatched(workspace).value)
    return [HANDOVER, { label: "First lesson", run: () => openLesson(workspace, "learning") }];
  return [SENTENCE, { label: "Show me", run: () => showMe(workspace) }];
}

/** Says what the page is, above the opening example. */
export function Intro(): JSX.Element | null {
  const workspace = useWorkspace();
  if (!showsIntro(workspace)) return null;
  const [text, { label, run }] = prompt(workspace);
  const isPlaying = sceneIndex(workspace) !== undefined;
  return (
    <section
      class="intro"
      aria-label="Introduction"
      onKeyDown={({ key }) => key === "Escape" && close(workspace)}
    >
      <p aria-live="polite">{text}</p>
      <button type="button" class={isPlaying ? "" : "primary"} onClick={() => run()}>
        {label}
      </button>
      {isPlaying ? (
        <button type="button" class="quiet skip" onClick={() => close(workspace)}>
          Skip
        </button>
      ) : (
        <CloseButton label="Dismiss the introduction" run={() => close(workspace)} />
      )}
      {isPlaying && (
        <div class="scenes" aria-hidden="true">
          {SHOW_ME.steps.map(({ text: caption }, index) => (
            <span key={caption} data-reached={index <= (sceneIndex(workspace) ?? 0)} />
          ))}
        </div>
      )}
    </section>
  );
}
