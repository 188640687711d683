import type { JSX } from "preact";

const PATHS = {
  speak: "M3 5h14v10H3zM3 5l7 6l7-6",
  collude: "M4 4h12v12H4z",
  monitor: "M4 4h12v6c0 4-3 6-6 7.5c-3-1.5-6-3.5-6-7.5z",
  trace: "M10 3a7 7 0 1 0 0 14a7 7 0 1 0 0-14M10 8a2 2 0 1 0 0 4a2 2 0 1 0 0-4",
  draw: "M3 17l1-4l9.5-9.5l3 3L7 16z",
  select: "M5 3l11 7l-5 1.5L9 17z",
  undo: "M7 4L3 8l4 4M3 8h9a4 4 0 0 1 0 8H9",
  redo: "M13 4l4 4l-4 4M17 8H8a4 4 0 0 0 0 8h3",
  back: "M12.5 4l-6 6l6 6",
  forward: "M7.5 4l6 6l-6 6",
  up: "M10 16V4M5 9l5-5l5 5",
  down: "M10 4v12M5 11l5 5l5-5",
  play: "M6 4l10 6l-10 6z",
  pause: "M7 4v12M13 4v12",
  open: "M6.5 8.5l3.5 3.5l3.5-3.5",
  help: "M6.5 7a3.5 3.5 0 1 1 5 3.2c-1 .5-1.5 1.2-1.5 2.3M10 16v.1",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  close: "M5 5l10 10M15 5L5 15",
  theme: "M16.5 12A7 7 0 1 1 8 3.5a6 6 0 0 0 8.5 8.5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
