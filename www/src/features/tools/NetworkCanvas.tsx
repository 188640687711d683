import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Backdrop } from "../../canvas/backdrop";
import { keepDrawn } from "../../canvas/layers";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { backdropScene } from "../picture/backdropScene";
import { cameraOf } from "../picture/camera";
import { awaitsAnswer } from "../picture/nodeStyles";
import { picture } from "../picture/picture";
import { overlay } from "./overlay";
import { attachPointer, isOverCost } from "./pointer";

function start(workspace: Workspace, surface: HTMLElement): () => void {
  const { fitNewLayouts, resize } = cameraOf(workspace);
  const { links } = workspace.scenario;
  const [backdrop, still, live] = surface.querySelectorAll("canvas");
  const measure = (): void => {
    const { width, height } = surface.getBoundingClientRect();
    if (width > 0 && height > 0) resize(width, height);
  };
  // Moving the window to another screen changes the pixel ratio but not the size.
  const watchRatio = (): void => {
    measure();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchRatio, {
      once: true,
    });
  };
  const observer = new ResizeObserver(measure);
  observer.observe(surface);
  attachPointer(workspace, surface);
  watchRatio();
  const stops = [
    fitNewLayouts(),
    new Backdrop(backdrop, cameraOf(workspace), links, backdropScene(workspace)).follow(),
    keepDrawn(
      still,
      cameraOf(workspace),
      () => picture(workspace),
      () => awaitsAnswer(workspace),
    ),
    keepDrawn(
      live,
      cameraOf(workspace),
      () => overlay(workspace),
      () => awaitsAnswer(workspace),
    ),
    () => observer.disconnect(),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

export function NetworkCanvas(): JSX.Element {
  const workspace = useWorkspace();
  const { hovered } = workspace.selection;
  const { tool } = workspace.screen;
  const surface = useRef<HTMLDivElement>(null);
  const cursor = useComputed(() =>
    hovered.value === undefined && !isOverCost(workspace).value ? tool.value : "node",
  );
  useLayoutEffect(() => (surface.current ? start(workspace, surface.current) : undefined), []);
  return (
    <div
      ref={surface}
      class="surface"
      data-testid="canvas"
      data-cursor={cursor}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the focus and handles its own keys
      tabIndex={0}
      aria-label="Network. Arrow keys go from node to node, Enter uses the tool, and ? lists all keys."
    >
      <div class="layers">
        <canvas class="backdrop" hidden />
        <canvas />
        <canvas />
      </div>
    </div>
  );
}
