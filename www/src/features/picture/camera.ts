import { createCamera, type Layout } from "../../canvas/camera";
import { createFrame } from "../../canvas/frame";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

function layoutOf({ scenario, history }: Workspace): Layout {
  return { graph: scenario.graph, positions: scenario.positions, layoutVersion: history.layoutVersion };
}

export const cameraOf = perWorkspace((workspace) => createCamera(layoutOf(workspace)));

export const frameOf = perWorkspace((workspace) =>
  createFrame(layoutOf(workspace), cameraOf(workspace), workspace.screen.isPresenting),
);
