import type { JSX } from "preact";
import { Invitation } from "../features/colluders/Invitation";
import { LessonControls } from "../features/lessons/LessonControls";
import { Headline } from "../features/results/Headline";
import { showsLoop } from "../features/results/loops";
import { StrategyBars } from "../features/results/StrategyBars";
import { screenCommands } from "../features/screen/commands";
import { CommandButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";
import { useWorkspace } from "../workspace/context";
import { ActivityPanels } from "./ActivityPanels";
import { Tabs } from "./Tabs";

const MonitorSummary = lazy(async () => (await import("../features/monitors/MonitorSummary")).MonitorSummary);
const LoopNote = lazy(async () => (await import("../features/results/LoopNote")).LoopNote);

function fullPageAddress(): string {
  const address = new URL(location.href);
  address.searchParams.delete("embed");
  address.hash = address.hash
    .slice(1)
    .split("&")
    .filter((part) => !/^embed(=|$)/.test(part))
    .join("&");
  return address.href;
}

/** The results, and under them either a lesson's controls or the open tab. */
export function SidePanel(): JSX.Element {
  const workspace = useWorkspace();
  const { isEmbedded, isPresenting, rules, tab } = workspace.screen;
  const { colluders, monitors } = workspace.scenario;
  const hasOpenTab = tab.value !== undefined;
  const { hasTabs, hidesAnswers } = rules.value;
  return (
    <aside class={hasOpenTab ? "side with-tab" : "side"} aria-label="Results">
      <div class="results">
        {isPresenting.value && (
          <CommandButton class="quiet leave" command={screenCommands(workspace).leave} />
        )}
        <Headline />
        {!hidesAnswers && (
          <>
            {monitors.value.length > 0 && <MonitorSummary />}
            {showsLoop(workspace) && <LoopNote />}
            {colluders.value.length > 0 ? <StrategyBars /> : <Invitation />}
          </>
        )}
      </div>
      <div class="controls">
        {!hasOpenTab && <ActivityPanels />}
        {!hasOpenTab && <LessonControls />}
        {hasTabs && <Tabs />}
        {isEmbedded && !isPresenting.value && (
          <a class="full-page" href={fullPageAddress()} target="_blank" rel="noopener">
            Open in Waylay
          </a>
        )}
      </div>
    </aside>
  );
}
