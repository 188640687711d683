import { batch } from "@preact/signals";
import { fit, zoomBy } from "./canvas/camera";
import {
  addNearby,
  clickCursor,
  linkFromCursor,
  nudge,
  visitInOrder,
  visitNextLink,
  visitToward,
} from "./canvas/keyboard";
import type { XY } from "./canvas/marks";
import { saveLab, saveScenario } from "./sharing/files";
import { share } from "./sharing/share";
import { editChange } from "./state/changes";
import { toggleColluder, toggleTarget } from "./state/colluding";
import { construct } from "./state/constructing";
import { assignCosts, editCosts, resetCosts } from "./state/costs";
import { colluders, hasCosts, links, names, target } from "./state/document";
import { deleteSelection, layOutAgain, setLink } from "./state/editing";
import { canRedo, canUndo, redo, undo } from "./state/history";
import {
  isEmbedded,
  isPredicting,
  isPresenting,
  setMode,
  showDialog,
  showsTables,
  type Tool,
  tool,
} from "./state/modes";
import { toggleMonitor } from "./state/monitors";
import { reporting } from "./state/notices";
import { startBlank } from "./state/opening";
import { canStep, isPlaying, sendMessage, stepBack, stepForward, togglePlay } from "./state/playback";
import { newExercise, setPredicting } from "./state/predicting";
import {
  focus,
  linkStart,
  linksInSelection,
  select,
  selectedLinks,
  selection,
  setLinkStart,
} from "./state/selection";
import { stepTarget, toggleAllTargets } from "./state/targeting";
import { flipTheme } from "./state/theme";
import type { IconName } from "./ui/Icon";
import { loadChunk } from "./ui/lazy";

/** Something the user can do, by a button or by a key. */
export interface Command {
  label: string;
  icon?: IconName;
  /** As `chord` spells them. */
  keys?: string[];
  /** Its keys work only while the canvas has the focus. */
  isLocal?: boolean;
  isEnabled?: () => boolean;
  isOn?: () => boolean;
  run: () => unknown;
}

export function canEdit(): boolean {
  return !isPresenting.value && !isEmbedded;
}

function takeTool(name: Tool): void {
  batch(() => {
    setMode({ tool: name });
    setLinkStart(undefined);
  });
}

function toolCommand(name: Tool & IconName, label: string, key: string, isEnabled?: () => boolean): Command {
  return {
    label,
    icon: name,
    keys: [key],
    isEnabled,
    isOn: () => tool.value === name,
    run: () => takeTool(name),
  };
}

function onCursor(
  label: string,
  key: string,
  act: (node: number) => void,
  isAllowed = (): boolean => true,
): Command {
  const isEnabled = (): boolean => focus.value !== undefined && isAllowed();
  return {
    label,
    keys: [key],
    isLocal: true,
    isEnabled,
    run: () => focus.value !== undefined && act(focus.value),
  };
}

function setPresenting(isOn: boolean): void {
  batch(() => {
    setMode({ isPresenting: isOn });
    select();
    if (tool.value === "draw" || tool.value === "select") takeTool("collude");
  });
}

function exportPicture(how: "exportPng" | "exportSvg"): Promise<void> {
  return loadChunk(() => import("./sharing/pictures")).then(
    (pictures) => pictures[how](),
    reporting("No picture was made"),
  );
}

const isSteppable = (): boolean => canStep.value;
const hasColluders = (): boolean => colluders.value.length > 0;
const hasTargets = (): boolean => names.value.length > 1;
const hasLinks = (): boolean => links.value.length > 0;
const presenting = (): boolean => isPresenting.value;

export const commands = {
  collude: toolCommand("collude", "Collude", "1"),
  monitor: toolCommand("monitor", "Monitor", "5"),
  trace: toolCommand("trace", "Trace", "2"),
  draw: toolCommand("draw", "Draw", "3", canEdit),
  select: toolCommand("select", "Select", "4", canEdit),
  change: { label: "Cut or change a link", isEnabled: hasTargets, run: () => takeTool("change") },
  zoomIn: { label: "Zoom in", icon: "plus", keys: ["+", "="], run: () => zoomBy(1.5) },
  zoomOut: { label: "Zoom out", icon: "minus", keys: ["-"], run: () => zoomBy(1 / 1.5) },
  fit: { label: "Fit to view", icon: "fit", keys: ["0"], run: fit },
  undo: { label: "Undo", icon: "undo", keys: ["Ctrl+Z"], isEnabled: () => canUndo.value, run: undo },
  redo: {
    label: "Redo",
    icon: "redo",
    keys: ["Ctrl+Shift+Z", "Ctrl+Y"],
    isEnabled: () => canRedo.value,
    run: redo,
  },

  previousTarget: {
    label: "Previous target",
    icon: "back",
    keys: ["<"],
    isEnabled: hasTargets,
    run: () => stepTarget(-1),
  },
  nextTarget: {
    label: "Next target",
    icon: "forward",
    keys: [">"],
    isEnabled: hasTargets,
    run: () => stepTarget(1),
  },
  allTargets: {
    label: "All targets",
    keys: ["A"],
    isEnabled: hasTargets,
    isOn: () => target.value === undefined,
    run: toggleAllTargets,
  },

  back: { label: "Step back", icon: "back", keys: [","], isEnabled: isSteppable, run: stepBack },
  forward: { label: "Step forward", icon: "forward", keys: ["."], isEnabled: isSteppable, run: stepForward },
  play: {
    label: "Play",
    icon: "play",
    keys: ["P"],
    isEnabled: () => canStep.value && !isPlaying.value,
    run: togglePlay,
  },
  pause: { label: "Pause", icon: "pause", keys: ["P"], isEnabled: () => isPlaying.value, run: togglePlay },
  send: { label: "Send a message", keys: ["M"], isEnabled: isSteppable, run: () => sendMessage() },

  tables: {
    label: "Routing tables",
    keys: ["R"],
    isEnabled: hasTargets,
    isOn: () => showsTables.value,
    run: () => setMode({ showsTables: !showsTables.value, tab: undefined }),
  },
  predict: {
    label: "Predict each round",
    isEnabled: hasTargets,
    isOn: () => isPredicting.value,
    run: () => setPredicting(!isPredicting.value),
  },
  exercise: { label: "New exercise", run: newExercise },
  stopChanging: {
    label: "Stop choosing a link to change",
    keys: ["Escape"],
    isEnabled: () => tool.value === "change",
    run: () => takeTool("collude"),
  },

  present: { label: "Present", run: () => setPresenting(true) },
  leave: {
    label: "Leave the presentation",
    icon: "close",
    keys: ["Escape"],
    isEnabled: presenting,
    run: () => setPresenting(false),
  },
  nextSlide: {
    label: "Step forward, when presenting",
    keys: ["ArrowRight", "PageDown"],
    isEnabled: presenting,
    run: stepForward,
  },
  lastSlide: {
    label: "Step back, when presenting",
    keys: ["ArrowLeft", "PageUp"],
    isEnabled: presenting,
    run: stepBack,
  },

  next: { label: "Go to the next node", keys: ["]"], isLocal: true, run: () => visitInOrder(1) },
  previous: { label: "Go to the previous node", keys: ["["], isLocal: true, run: () => visitInOrder(-1) },
  extend: { label: "Select the next node too", keys: ["}"], isLocal: true, run: () => visitInOrder(1, true) },
  all: { label: "Select all", keys: ["Ctrl+A"], isLocal: true, run: () => select([...names.value.keys()]) },
  click: { label: "Use the tool on the node", keys: ["Enter", "Space"], isLocal: true, run: clickCursor },
  colluder: onCursor("Colluder on or off", "C", toggleColluder),
  watcher: onCursor("Monitor on or off", "W", toggleMonitor),
  target: onCursor("Target on or off", "T", toggleTarget),
  source: onCursor(
    "Send from here",
    "S",
    sendMessage,
    () => target.value !== undefined && target.value !== focus.value,
  ),
  add: {
    label: "Add a linked node",
    keys: ["N"],
    isLocal: true,
    isEnabled: canEdit,
    run: () => addNearby(true),
  },
  addAlone: {
    label: "Add a node",
    keys: ["Shift+N"],
    isLocal: true,
    isEnabled: canEdit,
    run: () => addNearby(false),
  },
  link: onCursor("Link or unlink: one end, then the other", "L", linkFromCursor, canEdit),
  join: {
    label: "Link or unlink",
    isEnabled: () => selection.value.length === 2,
    run: () => setLink([selection.value[0], selection.value[1]]),
  },
  nextLink: { label: "Go to the node's next link", keys: ["K"], isLocal: true, run: visitNextLink },
  cost: {
    label: "Set the cost of the selection's links",
    keys: ["E"],
    isLocal: true,
    isEnabled: () => linksInSelection.value.length > 0,
    run: () => editCosts(linksInSelection.value),
  },
  changeLink: {
    label: "Cut or change the selected link, after settling",
    keys: ["X"],
    isLocal: true,
    isEnabled: () => selectedLinks.value.length === 1,
    run: () => editChange(selectedLinks.value[0]),
  },
  rename: onCursor("Rename", "F2", () => showDialog("rename"), canEdit),
  remove: {
    label: "Delete",
    keys: ["Delete", "Backspace"],
    isLocal: true,
    isEnabled: () => canEdit() && (selection.value.length > 0 || selectedLinks.value.length > 0),
    run: deleteSelection,
  },
  deselect: {
    label: "Deselect",
    keys: ["Escape"],
    isLocal: true,
    run: () => {
      if (linkStart.value === undefined) select();
      setLinkStart(undefined);
    },
  },

  layOut: { label: "Lay out again", run: layOutAgain },
  randomCosts: { label: "Costs at random", isEnabled: hasLinks, run: () => assignCosts("random") },
  lengthCosts: { label: "Costs by length on the map", isEnabled: hasLinks, run: () => assignCosts("length") },
  unitCosts: { label: "All costs back to 1", isEnabled: () => hasCosts.value, run: resetCosts },
  allCosts: { label: "Costs for all links…", isEnabled: hasLinks, run: () => showDialog("costs") },
  reduce: {
    label: "Put a colluder on each link (reduction)",
    isEnabled: hasColluders,
    run: () => construct("reduction"),
  },
  contract: {
    label: "Contract each group (quotient)",
    isEnabled: hasColluders,
    run: () => construct("quotient"),
  },
  blank: { label: "New network", run: startBlank },
  generate: { label: "Generate…", run: () => showDialog("generate") },
  paste: { label: "From text or an address…", run: () => showDialog("paste") },
  drafts: { label: "Your saved work…", run: () => showDialog("drafts") },
  save: { label: "Save the scenario", keys: ["Ctrl+S"], run: saveScenario },
  lab: { label: "Router lab", run: saveLab },
  png: { label: "Picture as PNG", run: () => exportPicture("exportPng") },
  svg: { label: "Picture as SVG", run: () => exportPicture("exportSvg") },
  share: { label: "Share", run: share },
  theme: { label: "Light or dark", icon: "theme", run: flipTheme },
  help: { label: "Help", icon: "help", keys: ["?"], run: () => showDialog("help") },
} satisfies Record<string, Command>;

const DIRECTIONS: Record<string, XY> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The arrow keys, which have no buttons. */
export const arrowCommands: Command[] = Object.entries(DIRECTIONS).flatMap(([key, direction]) => [
  { label: "Go to the nearest node that way", keys: [key], isLocal: true, run: () => visitToward(direction) },
  onCursor("Move the selection", `Shift+${key}`, () => nudge(direction), canEdit),
]);
