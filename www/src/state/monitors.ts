import { computed } from "@preact/signals";
import { changeSetup, colluderSet, monitors, setup } from "./document";

/** A monitor that colludes is no monitor. */
export const activeMonitors = computed(() => monitors.value.filter((node) => !colluderSet.value.has(node)));

/** Their switch goes with the last of them, so that the scenario is a plain one again. */
export function setMonitors(nodes: number[]): void {
  const [all, isHidden] = [[...new Set(nodes)], setup.peek().monitors_hidden];
  changeSetup(
    all.length > 0
      ? { monitors: all, monitors_hidden: isHidden }
      : { monitors: undefined, monitors_hidden: undefined },
  );
}

/** A colluder that is made a monitor turns honest. */
export function toggleMonitor(node: number): void {
  const others = monitors.peek().filter((other) => other !== node);
  if (!colluderSet.peek().has(node))
    setMonitors(others.length < monitors.peek().length ? others : [...others, node]);
  else
    changeSetup({
      monitors: [...others, node],
      colluders: [...colluderSet.peek()].filter((other) => other !== node),
    });
}
