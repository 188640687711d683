import type { JSX } from "preact";
import { canEdit, commands } from "../commands";
import { colluders, monitors } from "../state/document";
import { showsLoop } from "../state/loops";
import { isEmbedded, isPredicting, isPresenting, tab } from "../state/modes";
import { CommandButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";
import { LessonControls } from "./controls/LessonControls";
import { Headline } from "./Headline";
import { Invitation } from "./Invitation";
import { ModePanels } from "./ModePanels";
import { StrategyBars } from "./StrategyBars";
import { Tabs } from "./Tabs";

const MonitorSummary = lazy(async () => (await import("./MonitorSummary")).MonitorSummary);
const LoopNote = lazy(async () => (await import("./LoopNote")).LoopNote);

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
  const hasOpenTab = canEdit() && tab.value !== undefined;
  return (
    <aside class={hasOpenTab ? "side with-tab" : "side"} aria-label="Results">
      <div class="results">
        {isPresenting.value && <CommandButton class="quiet leave" command={commands.leave} />}
        <Headline />
        {monitors.value.length > 0 && <MonitorSummary />}
        {showsLoop.value && <LoopNote />}
        {colluders.value.length > 0 ? <StrategyBars /> : !isPredicting.value && <Invitation />}
      </div>
      <div class="workspace">
        {!hasOpenTab && <ModePanels />}
        {!hasOpenTab && <LessonControls />}
        {canEdit() && <Tabs />}
        {isEmbedded && !isPresenting.value && (
          <a class="full-page" href={fullPageAddress()} target="_blank" rel="noopener">
            Open in Waylay
          </a>
        )}
      </div>
    </aside>
  );
}
