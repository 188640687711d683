import "./styles/base.css";
import "./styles/layout.css";
import "./styles/stage.css";
import "./styles/panels.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { App, Unsupported } from "./App";
import { runCommandFor } from "./commands";
import { engineModule } from "./engine/module";
import { acceptDrops } from "./panels/DropZone";
import { arrivals, replaceDoc, setup } from "./state/document";
import { EXAMPLE } from "./state/example";
import { readScenario } from "./state/opening";
import { followEdits } from "./state/results";
import { isDark } from "./state/theme";
import { reporting } from "./state/workers";

async function start(root: HTMLElement): Promise<void> {
  effect(() => {
    document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
    document.title = setup.value.title ? `${setup.value.title} · Waylay` : "Waylay";
  });
  render(<App />, root);
  acceptDrops();
  window.addEventListener("keydown", runCommandFor);
  try {
    await engineModule();
  } catch (error) {
    render(<Unsupported reason={(error as Error).message} />, root);
    return;
  }
  followEdits();
  const example = await readScenario(EXAMPLE);
  if (arrivals.value === 0) replaceDoc(example);
}

start(document.getElementById("app") ?? document.body).catch(reporting("Waylay could not start"));
