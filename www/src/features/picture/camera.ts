import { computed } from "@preact/signals";
import { createCamera, type Layout } from "../../canvas/camera";
import { createFrame } from "../../canvas/frame";
import { stepOf } from "../../workspace/lesson";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

function layoutOf({ scenario, history }: Workspace): Layout {
  const firstArea = computed(() => {
    const { lesson } = history.snapshot.value;
    return lesson?.isChanged ? undefined : stepOf(lesson)?.view?.camera;
  });
  return {
    graph: scenario.graph,
    positions: scenario.positions,
    layoutVersion: history.layoutVersion,
    firstArea,
  };
}

export const cameraOf = perWorkspace((workspace) => createCamera(layoutOf(workspace)));

export const frameOf = perWorkspace((workspace) =>
  createFrame(layoutOf(workspace), cameraOf(workspace), workspace.screen.isPresenting),
);
