import type { JSX } from "preact";
import { Invitation } from "../features/colluders/Invitation";
import { isFollowing, isOffered, openLessonOf } from "../features/lessons/current";
import { Headline } from "../features/results/Headline";
import { showsLoop } from "../features/results/loops";
import { StrategyBars } from "../features/results/StrategyBars";
import { isWriting } from "../features/writing/writing";
import { lazy } from "../ui/lazy";
import { useWorkspace } from "../workspace/context";
import { ActivityPanels } from "./ActivityPanels";
import { Tabs } from "./Tabs";
import { WayOut } from "./WayOut";

const MonitorSummary = lazy(async () => (await import("../features/monitors/MonitorSummary")).MonitorSummary);
const PolicySummary = lazy(async () => (await import("../features/policy/PolicySummary")).PolicySummary);
const LoopNote = lazy(async () => (await import("../features/results/LoopNote")).LoopNote);

function Results(): JSX.Element {
  const workspace = useWorkspace();
  const { colluders, isByPolicy, monitors } = workspace.scenario;
  return (
    <>
      {isOffered(workspace, "figures") &&
        (isByPolicy.value ? <PolicySummary /> : monitors.value.length > 0 && <MonitorSummary />)}
      {showsLoop(workspace) && <LoopNote />}
      {colluders.value.length > 0 ? <StrategyBars /> : !isFollowing(workspace) && <Invitation />}
    </>
  );
}

/** The results, and under them either the activity's controls or the open tab. */
export function SidePanel(): JSX.Element {
  const workspace = useWorkspace();
  const { isPresenting, rules, tab } = workspace.screen;
  const { hasTabs, hidesAnswers } = rules.value;
  const hasOpenTab = tab.value !== undefined;
  // A lesson's bar has the way out.
  const needsWayOut = !openLessonOf(workspace) || isWriting(workspace);
  return (
    <aside class={hasOpenTab ? "side with-tab" : "side"} aria-label="Results">
      <div class="results">
        {needsWayOut && isPresenting.value && <WayOut />}
        <Headline />
        {!hidesAnswers && <Results />}
      </div>
      <div class="controls">
        {!hasOpenTab && <ActivityPanels />}
        {hasTabs && <Tabs />}
        {needsWayOut && !isPresenting.value && <WayOut />}
      </div>
    </aside>
  );
}
