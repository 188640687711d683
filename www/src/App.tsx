import type { JSX } from "preact";
import { DropZone } from "./panels/DropZone";
import { Headline } from "./panels/Headline";
import { Stage } from "./panels/Stage";
import { StrategyBars } from "./panels/StrategyBars";
import { Tabs } from "./panels/Tabs";
import { TopBar } from "./panels/TopBar";

export function App(): JSX.Element {
  return (
    <div class="app">
      <TopBar />
      <main>
        <Stage />
      </main>
      <aside class="side" aria-label="Results">
        <Headline />
        <StrategyBars />
        <Tabs />
      </aside>
      <DropZone />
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
