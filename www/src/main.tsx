import "./styles/base.css";
import "./styles/layout.css";
import "./styles/stage.css";
import "./styles/results.css";
import "./styles/panels.css";
import "./styles/dialogs.css";
import "./styles/classroom.css";
import "./styles/timeline.css";
import "./styles/teaching.css";
import "./styles/plots.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { App, Unsupported } from "./App";
import { MissingFile } from "./engine/download";
import { engineModule } from "./engine/module";
import { runCommandFor } from "./keys";
import { acceptDrops } from "./panels/DropZone";
import { followAddress } from "./sharing/address";
import { offerReloads } from "./sharing/reload";
import { setup } from "./state/document";
import { reporting } from "./state/notices";
import { followTimeline } from "./state/playback";
import { isDark } from "./state/theme";
import { keepWarm } from "./state/warming";

const PREFETCH_DELAY_MS = 1500;

async function start(root: HTMLElement): Promise<void> {
  effect(() => {
    document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
    document.title = setup.value.title ? `${setup.value.title} · Waylay` : "Waylay";
  });
  // An unrelated early error may have left the message of index.html here.
  root.replaceChildren();
  render(<App />, root);
  followTimeline();
  acceptDrops();
  offerReloads();
  window.addEventListener("keydown", runCommandFor);
  // At once, so that a file opened while the engine loads comes after the address and not before.
  const opened = followAddress();
  try {
    await engineModule("lean");
  } catch (error) {
    const advice = error instanceof MissingFile ? ". Check the connection, and reload the page." : "";
    render(<Unsupported reason={(error as Error).message + advice} />, root);
    return;
  }
  keepWarm();
  await opened;
  // The rest of the engine comes once the first result is in, so that it is there when a file is dropped.
  setTimeout(() => engineModule("full").catch(() => undefined), PREFETCH_DELAY_MS);
}

start(document.getElementById("app") ?? document.body).catch(reporting("Waylay could not start"));
