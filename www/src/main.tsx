import { render } from "preact";
import { App, Unsupported } from "./app/App";
import { startFeatures } from "./app/features";
import { runCommandFor } from "./app/keys";
import { MissingFile } from "./engine/download";
import { engineModule } from "./engine/module";
import { routeInAddress } from "./features/homework/route";
import { acceptDrops } from "./features/importing/DropZone";
import { handoutFromScreen } from "./features/printing/Handout";
import { followPrinting } from "./features/printing/printout";
import { keepWarm } from "./features/results/warming";
import { followTheme } from "./features/screen/theme";
import { WorkspaceContext } from "./workspace/context";
import { createWorkspace, type Workspace } from "./workspace/workspace";
import "./app/styles.css";

const PREFETCH_DELAY_MS = 1500;

async function start(workspace: Workspace, root: HTMLElement): Promise<void> {
  followTheme(workspace);
  workspace.follow(() => {
    const { doc, lesson } = workspace.history.snapshot.value;
    const title = lesson?.document.title ?? doc.setup.title;
    document.title = title ? `${title} · Waylay` : "Waylay";
  });
  // An unrelated early error may have left the message of index.html here.
  root.replaceChildren();
  render(
    <WorkspaceContext.Provider value={workspace}>
      <App />
    </WorkspaceContext.Provider>,
    root,
  );
  acceptDrops(workspace);
  followPrinting(workspace, () => (routeInAddress() ? undefined : handoutFromScreen(workspace)));
  window.addEventListener("keydown", (event) => runCommandFor(workspace, event));
  // At once, so that a file opened while the engine loads comes after the address and not before.
  const opened = startFeatures(workspace);
  try {
    await engineModule("lean");
  } catch (error) {
    const advice = error instanceof MissingFile ? ". Check the connection, and reload the page." : "";
    render(<Unsupported reason={(error as Error).message + advice} />, root);
    return;
  }
  keepWarm(workspace);
  await opened;
  // The rest of the engine comes once the first result is in, so that it is there when a file is dropped.
  setTimeout(() => engineModule("full").catch(() => undefined), PREFETCH_DELAY_MS);
}

const isEmbedded = [location.hash.slice(1), location.search].some((part) =>
  new URLSearchParams(part).has("embed"),
);
const workspace = createWorkspace({ isEmbedded });
start(workspace, document.getElementById("app") ?? document.body).catch(
  workspace.notices.reporting("Waylay could not start"),
);
