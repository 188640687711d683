import { useMemo } from "preact/hooks";
import type { Route } from "../../engine/pkg/waylay";
import { graph } from "../../state/document";
import { moment } from "../../state/playback";
import { timelineSetup } from "../../state/rounds";
import { useNodeQuery } from "../useNodeQuery";

export function range(first: number, length: number): number[] {
  return Array.from({ length }, (_, offset) => first + offset);
}

/** Each router's rows at the moment on screen. While stepping, the last moment's stay until the next arrive. */
export function useTables(routers: number[], targets: number[]): { tables?: Route[][]; isBusy: boolean } {
  const nodes = [...routers, ...targets];
  const answer = useNodeQuery(
    "tables",
    () => ({ setup: timelineSetup.value, routers, targets, moment: moment.value }),
    nodes,
  );
  const kept = useMemo((): { tables?: Route[][] } => ({}), [graph.value, timelineSetup.value, ...nodes]);
  kept.tables = answer ?? kept.tables;
  return { tables: kept.tables, isBusy: !answer };
}
