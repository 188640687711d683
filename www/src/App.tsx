import type { JSX } from "preact";
import { canEdit } from "./commands";
import { DropZone } from "./panels/DropZone";
import { Dialogs } from "./panels/dialogs/Dialogs";
import { Intro } from "./panels/Intro";
import { SidePanel } from "./panels/SidePanel";
import { Stage } from "./panels/Stage";
import { Story } from "./panels/Story";
import { TopBar } from "./panels/TopBar";
import { Timeline } from "./panels/timeline/Timeline";
import { isEmbedded, isPresenting } from "./state/modes";
import { sweep } from "./state/sweeping";
import { lazy } from "./ui/lazy";

const Plots = lazy(async () => (await import("./plots/Plots")).Plots);

function PlotsIfAny(): JSX.Element | null {
  return sweep.value ? <Plots /> : null;
}

export function App(): JSX.Element {
  return (
    <div class={`app ${isPresenting.value ? "presenting" : isEmbedded ? "embedded" : ""}`}>
      {canEdit() && <TopBar />}
      <Intro />
      <Story />
      <main>
        {!canEdit() && <h1 class="unseen">Waylay</h1>}
        <Stage />
        {canEdit() && <PlotsIfAny />}
        <Timeline />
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
