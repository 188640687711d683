import { batch } from "@preact/signals";
import type { XY } from "../../canvas/marks";
import { type Command, commandTable } from "../../ui/command";
import type { Tool } from "../../workspace/activity";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { toggleColluder } from "../colluders/colluding";
import { toggleMonitor } from "../monitors/monitors";
import { cameraOf } from "../picture/camera";
import { toggleTarget } from "../targets/targeting";
import { sendMessage } from "../timeline/sending";
import {
  addNearby,
  clickCursor,
  linkFromCursor,
  nudge,
  visitInOrder,
  visitNextLink,
  visitToward,
} from "./keyboard";

function takeTool(workspace: Workspace, name: Tool): void {
  const { setScreen } = workspace.screen;
  const { setLinkStart } = workspace.selection;
  batch(() => {
    setScreen({ tool: name });
    setLinkStart(undefined);
  });
}

function toolCommand(
  workspace: Workspace,
  name: Tool,
  look: Pick<Command, "label" | "icon" | "keys">,
): Command {
  const { rules, tool } = workspace.screen;
  const { names } = workspace.scenario;
  return {
    ...look,
    isEnabled: () => rules.value.tools.includes(name) && (name !== "change" || names.value.length > 1),
    isOn: () => tool.value === name,
    run: () => takeTool(workspace, name),
  };
}

export const toolCommands = perWorkspace((workspace) => {
  const { tool } = workspace.screen;
  return commandTable({
    speak: toolCommand(workspace, "speak", { label: "Send", icon: "speak", keys: ["6"] }),
    collude: toolCommand(workspace, "collude", { label: "Collude", icon: "collude", keys: ["1"] }),
    monitor: toolCommand(workspace, "monitor", { label: "Monitor", icon: "monitor", keys: ["5"] }),
    trace: toolCommand(workspace, "trace", { label: "Trace", icon: "trace", keys: ["2"] }),
    draw: toolCommand(workspace, "draw", { label: "Draw", icon: "draw", keys: ["3"] }),
    select: toolCommand(workspace, "select", { label: "Select", icon: "select", keys: ["4"] }),
    change: { ...toolCommand(workspace, "change", { label: "Cut or change a link" }), isOn: undefined },
    stopChanging: {
      label: "Stop choosing a link to change",
      keys: ["Escape"],
      isEnabled: () => tool.value === "change",
      run: () => takeTool(workspace, workspace.scenario.isByMessage.value ? "speak" : "collude"),
    },
  });
});

function onCursor(
  workspace: Workspace,
  label: string,
  key: string,
  isAllowed: () => boolean,
  act: (node: number) => void,
): Command {
  const { focus } = workspace.selection;
  return {
    label,
    keys: [key],
    isLocal: true,
    isEnabled: () => focus.value !== undefined && isAllowed(),
    run: () => focus.value !== undefined && act(focus.value),
  };
}

function canSendFromCursor(workspace: Workspace): boolean {
  const { allows } = workspace.editor;
  const { target } = workspace.scenario;
  const { focus } = workspace.selection;
  return allows("message") && target.value !== undefined && target.value !== focus.value;
}

export const canvasCommands = perWorkspace((workspace) => {
  const { fit, zoomBy } = cameraOf(workspace);
  const { linkStart, select, setLinkStart } = workspace.selection;
  const { names } = workspace.scenario;
  const { allows } = workspace.editor;
  const { canDraw } = workspace.screen;
  return commandTable({
    zoomIn: { label: "Zoom in", icon: "plus", keys: ["+", "="], run: () => zoomBy(1.5) },
    zoomOut: { label: "Zoom out", icon: "minus", keys: ["-"], run: () => zoomBy(1 / 1.5) },
    fit: { label: "Fit to view", icon: "fit", keys: ["0"], run: fit },
    next: { label: "Go to the next node", keys: ["]"], isLocal: true, run: () => visitInOrder(workspace, 1) },
    previous: {
      label: "Go to the previous node",
      keys: ["["],
      isLocal: true,
      run: () => visitInOrder(workspace, -1),
    },
    extend: {
      label: "Select the next node too",
      keys: ["}"],
      isLocal: true,
      run: () => visitInOrder(workspace, 1, true),
    },
    all: { label: "Select all", keys: ["Ctrl+A"], isLocal: true, run: () => select([...names.value.keys()]) },
    click: {
      label: "Use the tool on the node",
      keys: ["Enter", "Space"],
      isLocal: true,
      run: () => clickCursor(workspace),
    },
    colluder: onCursor(
      workspace,
      "Colluder on or off",
      "C",
      () => allows("colluders"),
      (node) => toggleColluder(workspace, node),
    ),
    watcher: onCursor(
      workspace,
      "Monitor on or off",
      "W",
      () => allows("monitors"),
      (node) => toggleMonitor(workspace, node),
    ),
    target: onCursor(
      workspace,
      "Target on or off",
      "T",
      () => allows("message"),
      (node) => toggleTarget(workspace, node),
    ),
    source: onCursor(
      workspace,
      "Send from here",
      "S",
      () => canSendFromCursor(workspace),
      (node) => sendMessage(workspace, node),
    ),
    add: {
      label: "Add a linked node",
      keys: ["N"],
      isLocal: true,
      isEnabled: () => canDraw.value,
      run: () => addNearby(workspace, true),
    },
    addAlone: {
      label: "Add a node",
      keys: ["Shift+N"],
      isLocal: true,
      isEnabled: () => canDraw.value,
      run: () => addNearby(workspace, false),
    },
    link: onCursor(
      workspace,
      "Link or unlink: one end, then the other",
      "L",
      () => canDraw.value,
      () => linkFromCursor(workspace),
    ),
    nextLink: {
      label: "Go to the node's next link",
      keys: ["K"],
      isLocal: true,
      run: () => visitNextLink(workspace),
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
  });
});

const DIRECTIONS: Record<string, XY> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The arrow keys, which have no buttons. */
export function arrowCommands(workspace: Workspace): Command[] {
  const { canDraw } = workspace.screen;
  return Object.entries(DIRECTIONS).flatMap(([key, direction]) => [
    {
      label: "Go to the nearest node that way",
      keys: [key],
      isLocal: true,
      run: () => visitToward(workspace, direction),
    },
    onCursor(
      workspace,
      "Move the selection",
      `Shift+${key}`,
      () => canDraw.value,
      () => nudge(workspace, direction),
    ),
  ]);
}
