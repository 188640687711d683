import { commandTable } from "../../ui/command";
import { derived, perWorkspace } from "../../workspace/scoped";
import { sendMessage } from "./sending";

export const canStep = derived((workspace) => {
  const { recordedRounds } = workspace.timeline;
  return recordedRounds.value !== undefined;
});
export const isPlaying = derived((workspace) => {
  const { playback } = workspace.timeline;
  return playback.value.playsUntil !== undefined;
});

export const timelineCommands = perWorkspace((workspace) => {
  const { dispatch } = workspace.timeline;
  const { allows } = workspace.editor;
  const { isPresenting } = workspace.screen;
  return commandTable({
    back: {
      label: "Step back",
      icon: "back",
      keys: [","],
      isEnabled: () => canStep(workspace),
      run: () => dispatch({ type: "back" }),
    },
    forward: {
      label: "Step forward",
      icon: "forward",
      keys: ["."],
      isEnabled: () => canStep(workspace),
      run: () => dispatch({ type: "forward" }),
    },
    play: {
      label: "Play",
      icon: "play",
      keys: ["P"],
      isEnabled: () => canStep(workspace) && !isPlaying(workspace),
      run: () => dispatch({ type: "play-or-pause" }),
    },
    pause: {
      label: "Pause",
      icon: "pause",
      keys: ["P"],
      isEnabled: () => isPlaying(workspace),
      run: () => dispatch({ type: "play-or-pause" }),
    },
    send: {
      label: "Send a message",
      keys: ["M"],
      isEnabled: () => canStep(workspace) && allows("message"),
      run: () => sendMessage(workspace),
    },
    nextSlide: {
      label: "Step forward, when presenting",
      keys: ["ArrowRight", "PageDown"],
      isEnabled: () => isPresenting.value,
      run: () => dispatch({ type: "forward" }),
    },
    lastSlide: {
      label: "Step back, when presenting",
      keys: ["ArrowLeft", "PageUp"],
      isEnabled: () => isPresenting.value,
      run: () => dispatch({ type: "back" }),
    },
  });
});
