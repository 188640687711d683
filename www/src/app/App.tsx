import type { JSX } from "preact";
import { homeworkRoute } from "../features/homework/route";
import { DropZone } from "../features/importing/DropZone";
import { Intro } from "../features/intro/Intro";
import { isFollowing, openLessonOf } from "../features/lessons/current";
import { LessonBar } from "../features/lessons/LessonBar";
import { Story } from "../features/lessons/Story";
import { shownSweep } from "../features/sweeps/sweeping";
import { TimelineBar } from "../features/timeline/TimelineBar";
import { isOwnLesson, isWriting, writingCommands } from "../features/writing/writing";
import { CommandButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";
import { useWorkspace } from "../workspace/context";
import { Dialogs } from "./Dialogs";
import { SidePanel } from "./SidePanel";
import { Stage } from "./Stage";
import { TopBar } from "./TopBar";
import { WayOut } from "./WayOut";

const Plots = lazy(async () => (await import("../features/sweeps/Plots")).Plots);

function PlotsIfAny(): JSX.Element | null {
  const workspace = useWorkspace();
  const { rules } = workspace.screen;
  return shownSweep(workspace) && rules.value.hasTabs ? <Plots /> : null;
}

const LessonEditor = lazy(async () => (await import("../features/writing/LessonEditor")).LessonEditor);

/** Under a lesson: the way to change it, or out of the presentation or the frame. */
function LessonActions(): JSX.Element {
  const workspace = useWorkspace();
  const { copyLesson, editLesson } = writingCommands(workspace);
  if (!workspace.screen.hasMenus.value) return <WayOut />;
  return <CommandButton class="quiet wide-only" command={isOwnLesson(workspace) ? editLesson : copyLesson} />;
}

const Homework = lazy(async () => (await import("../features/homework/Homework")).Homework);

export function App(): JSX.Element {
  const route = homeworkRoute(useWorkspace()).value;
  return route ? <Homework route={route} /> : <NetworkPage />;
}

function NetworkPage(): JSX.Element {
  const workspace = useWorkspace();
  const { hasMenus, isEmbedded, isPresenting } = workspace.screen;
  const lesson = openLessonOf(workspace);
  const showsEditor = isWriting(workspace) && hasMenus.value;
  const looks = {
    presenting: isPresenting.value,
    embedded: isEmbedded && !isPresenting.value,
    following: isFollowing(workspace),
    writing: showsEditor,
  };
  return (
    <div class={["app", ...Object.entries(looks).flatMap(([look, isOn]) => (isOn ? look : []))].join(" ")}>
      {hasMenus.value && <TopBar />}
      <Intro />
      {lesson && showsEditor ? <LessonEditor lesson={lesson} /> : <Story />}
      <main>
        {!hasMenus.value && <h1 class="unseen">Waylay</h1>}
        <Stage />
        <PlotsIfAny />
        <TimelineBar />
      </main>
      <SidePanel />
      {lesson && !isWriting(workspace) && (
        <LessonBar lesson={lesson}>
          <LessonActions />
        </LessonBar>
      )}
      <DropZone />
      <Dialogs />
    </div>
  );
}

export function Unsupported({ reason }: { reason: string }): JSX.Element {
  return (
    <main class="unsupported">
      <h1>Waylay</h1>
      <p role="alert">{reason}</p>
    </main>
  );
}
