import type { JSX } from "preact";
import { canEdit, commands } from "./commands";
import { DropZone } from "./panels/DropZone";
import { Dialogs } from "./panels/dialogs/Dialogs";
import { Headline } from "./panels/Headline";
import { Stage } from "./panels/Stage";
import { Story } from "./panels/Story";
import { StrategyBars } from "./panels/StrategyBars";
import { Tabs } from "./panels/Tabs";
import { Timeline } from "./panels/Timeline";
import { TopBar } from "./panels/TopBar";
import { Plots } from "./plots/Plots";
import { isEmbedded, isPresenting } from "./state/modes";
import { CommandButton } from "./ui/buttons";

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

export function App(): JSX.Element {
  return (
    <div class={`app ${isPresenting.value ? "presenting" : isEmbedded ? "embedded" : ""}`}>
      {canEdit() && <TopBar />}
      <Story />
      <main>
        {!canEdit() && <h1 class="unseen">Waylay</h1>}
        <Stage />
        {canEdit() && <Plots />}
        <Timeline />
      </main>
      <aside class="side" aria-label="Results">
        {isPresenting.value && <CommandButton class="quiet corner" command={commands.leave} />}
        {isEmbedded && !isPresenting.value && (
          <a class="corner muted" href={fullPageAddress()} target="_blank" rel="noopener">
            Open in Waylay
          </a>
        )}
        <Headline />
        <StrategyBars />
        {canEdit() && <Tabs />}
      </aside>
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
