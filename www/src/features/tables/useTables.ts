import { useMemo } from "preact/hooks";
import type { Route } from "../../engine/pkg/waylay";
import { useWorkspace } from "../../workspace/context";
import { useNodeQuery } from "../nodes/useNodeQuery";

/** Each router's rows at the moment on screen. While stepping, the last moment's stay, dimmed, until the next arrive. */
export function useTables(routers: number[], targets: number[]): { tables?: Route[][]; isBusy: boolean } {
  const workspace = useWorkspace();
  const { tableQuestion } = workspace.moment;
  const { graph } = workspace.scenario;
  const { timelineSetup } = workspace.timeline;
  const { rules } = workspace.screen;
  const nodes = [...routers, ...targets];
  const { answer, status } = useNodeQuery(
    "tables",
    () => tableQuestion.value && { ...tableQuestion.value, routers, targets },
    nodes,
  );
  const subject = [graph.value, timelineSetup.value, rules.value.hidesAnswers, status === "failed", ...nodes];
  const kept = useMemo((): { tables?: Route[][] } => ({}), subject);
  kept.tables = answer ?? kept.tables;
  return { tables: kept.tables, isBusy: !answer };
}
