import type { JSX } from "preact";
import { DropZone } from "../features/importing/DropZone";
import { Intro } from "../features/intro/Intro";
import { Story } from "../features/lessons/Story";
import { shownSweep } from "../features/sweeps/sweeping";
import { TimelineBar } from "../features/timeline/TimelineBar";
import { lazy } from "../ui/lazy";
import { useWorkspace } from "../workspace/context";
import { Dialogs } from "./Dialogs";
import { SidePanel } from "./SidePanel";
import { Stage } from "./Stage";
import { TopBar } from "./TopBar";

const Plots = lazy(async () => (await import("../features/sweeps/Plots")).Plots);

function PlotsIfAny(): JSX.Element | null {
  const workspace = useWorkspace();
  const { rules } = workspace.screen;
  return shownSweep(workspace) && rules.value.hasTabs ? <Plots /> : null;
}

export function App(): JSX.Element {
  const { hasMenus, isEmbedded, isPresenting } = useWorkspace().screen;
  return (
    <div class={`app ${isPresenting.value ? "presenting" : isEmbedded ? "embedded" : ""}`}>
      {hasMenus.value && <TopBar />}
      <Intro />
      <Story />
      <main>
        {!hasMenus.value && <h1 class="unseen">Waylay</h1>}
        <Stage />
        <PlotsIfAny />
        <TimelineBar />
      </main>
      <SidePanel />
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
