import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { tool } from "../state/modes";
import { hovered } from "../state/selection";
import { Backdrop } from "./backdrop";
import { resize } from "./camera";
import { fitNewLayouts } from "./fitting";
import { keepDrawn } from "./layers";
import { overlay } from "./overlay";
import { picture } from "./picture";
import { attachPointer, isOverCost } from "./pointer";

function start(surface: HTMLElement): () => void {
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
  attachPointer(surface);
  watchRatio();
  const stops = [
    fitNewLayouts(),
    new Backdrop(backdrop).follow(),
    keepDrawn(still, picture),
    keepDrawn(live, overlay),
    () => observer.disconnect(),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

export function NetworkCanvas(): JSX.Element {
  const surface = useRef<HTMLDivElement>(null);
  const cursor = useComputed(() => (hovered.value === undefined && !isOverCost.value ? tool.value : "node"));
  useLayoutEffect(() => (surface.current ? start(surface.current) : undefined), []);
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
