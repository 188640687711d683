import { useMemo } from "preact/hooks";
import type { TableRow } from "../../engine/pkg/waylay";
import { useWorkspace } from "../../workspace/context";
import { useNodeQuery } from "../nodes/useNodeQuery";

/** Each router's rows at the moment on screen. While stepping, the last moment's stay, dimmed, until the next arrive. */
export function useTables(routers: number[], targets: number[]): { tables?: TableRow[][]; isBusy: boolean } {
  const workspace = useWorkspace();
  const { tableQuestion } = workspace.moment;
  const { graph } = workspace.scenario;
  const { roundsQuestion } = workspace.timeline;
  const { rules } = workspace.screen;
  const nodes = [...routers, ...targets];
  const { answer, status } = useNodeQuery(
    "tables",
    () => tableQuestion.value && { ...tableQuestion.value, routers, targets },
    nodes,
  );
  const subject = [
    graph.value,
    roundsQuestion.value,
    rules.value.hidesAnswers,
    status === "failed",
    ...nodes,
  ];
  const kept = useMemo((): { tables?: TableRow[][] } => ({}), subject);
  kept.tables = answer ?? kept.tables;
  return { tables: kept.tables, isBusy: !answer };
}
