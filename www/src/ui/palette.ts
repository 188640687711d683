/** Every colour of the page, for the canvas and for the style sheets, which get `accentWash` as `--accent-wash`. */

/** Hues that differ in lightness too, so that they stay apart for colour-blind eyes. */
export const LIGHT = {
  panel: "#ffffff",
  muted: "#566074",
  line: "#dcdee3",
  edge: "#b4bac4",
  wash: "#eef0f4",
  accentWash: "#e6eefc",
  onAccent: "#ffffff",
  good: "#00705a",
  warning: "#a86400",
  shadowTint: "#1b223026",
  paper: "#f8f7f3",
  ink: "#1b2230",
  link: "#aab0ba",
  denseLink: "#44506a",
  arrow: "#566074",
  hollow: "#ffffff",
  colluder: "#c9371b",
  onColluder: "#ffffff",
  won: "#f7b32b",
  wonArrow: "#c77c00",
  onWon: "#1b2230",
  anyway: "#3f6ea8",
  lost: "#7b2d9e",
  target: "#00795f",
  monitor: "#0a6f86",
  monitorWash: "#c5ebf2",
  alarm: "#c2187a",
  onSolid: "#ffffff",
  accent: "#1a5fd0",
  route: "#aac2e7",
  group: "#f4dcd4",
  /** For the lines of a plot that have no colour of their own. */
  series: ["#00795f", "#c77c00", "#1b2230", "#d6479b", "#7a9a01", "#8a8f99", "#12a5c4"],
  shades: ["#ffffff", "#c8ddf0", "#7fb0dc", "#3b78b8", "#173f78"],
  dots: ["#9aa3b2", "#6fa3d6", "#3a7fc4", "#1c559c", "#0b2a59"],
};

export type Palette = typeof LIGHT;

/** For figures that are exported or printed, whatever the theme. */
export const PRINTED: Palette = { ...LIGHT, paper: "#ffffff", ink: "#000000", link: "#8a909a" };

export const DARK: Palette = {
  panel: "#1b212b",
  muted: "#a2adc0",
  line: "#2f3846",
  edge: "#4d586b",
  wash: "#283040",
  accentWash: "#22344f",
  onAccent: "#0d1626",
  good: "#46d6ac",
  warning: "#ffc94d",
  shadowTint: "#00000080",
  paper: "#12161d",
  ink: "#e9ecf2",
  link: "#4a5465",
  denseLink: "#93a4c4",
  arrow: "#a2adc0",
  hollow: "#1b212b",
  colluder: "#ff6b4a",
  onColluder: "#1a0b07",
  won: "#ffc94d",
  wonArrow: "#ffc94d",
  onWon: "#1b2230",
  anyway: "#78a9e6",
  lost: "#d9a1f5",
  target: "#46d6ac",
  monitor: "#6fd8ee",
  monitorWash: "#17505c",
  alarm: "#ff8cc6",
  onSolid: "#10141b",
  accent: "#82b4ff",
  route: "#394d6c",
  group: "#3d2524",
  series: ["#46d6ac", "#ffc94d", "#e9ecf2", "#ff8cc6", "#a9c93a", "#7d8696", "#1fa9c4"],
  shades: ["#1b212b", "#27507f", "#3f84c6", "#86c3f2", "#e2f3ff"],
  dots: ["#56627a", "#3f78b5", "#58a3e6", "#9ad0fa", "#eaf6ff"],
};

export function cssVariables(palette: Palette): [name: string, colour: string][] {
  return Object.entries(palette).flatMap(([name, colour]): [string, string][] =>
    typeof colour === "string"
      ? [[`--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`, colour]]
      : [],
  );
}
