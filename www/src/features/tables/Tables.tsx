import type { JSX } from "preact";
import { Check } from "../../ui/choices";
import { range } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { OneRouteTable, Reasons } from "../messages/OneRouteTable";
import { NodeSelect } from "../nodes/NodeSelect";
import { PathTable } from "../policy/PathTable";
import { RoutingTable } from "./RoutingTable";
import { MAX_SIDE_BY_SIDE, showsVectors, tableRouter, tableTitle } from "./shownTable";
import { saveTableCsv } from "./tableCsv";
import { saveTableLatex } from "./tableLatex";
import { Vectors } from "./Vectors";

/** The file also has the true distances, which are an exercise's answer. */
export function CsvButton({ routers }: { routers: number[] }): JSX.Element | null {
  const workspace = useWorkspace();
  const { rules } = workspace.screen;
  if (rules.value.hidesAnswers) return null;
  return (
    <button type="button" class="quiet small" onClick={() => saveTableCsv(workspace, routers)}>
      Save as CSV
    </button>
  );
}

/** Saves the table in the same section of the page. */
export function LatexButton({ subject }: { subject: string }): JSX.Element {
  const workspace = useWorkspace();
  const save = (button: HTMLElement): void => {
    const table = button.closest("section")?.querySelector("table");
    if (table) saveTableLatex(workspace, table, subject);
  };
  return (
    <button type="button" class="quiet small" onClick={(event) => save(event.currentTarget)}>
      LaTeX
    </button>
  );
}

/** One router's routing table, or all routers' vectors. */
export function Tables(): JSX.Element {
  const workspace = useWorkspace();
  const { setScreen } = workspace.screen;
  const [nodes, node] = [range(0, workspace.scenario.graph.value.nodes), tableRouter(workspace)];
  if (workspace.scenario.isByPolicy.value)
    return (
      <>
        <NodeSelect label="Routing table of" nodes={nodes} chosen={node} />
        <PathTable node={node} />
        {workspace.scenario.target.value !== undefined && (
          <div class="row table-actions">
            <span class="spacer" />
            <LatexButton subject={tableTitle(workspace)} />
          </div>
        )}
      </>
    );
  const isByMessage = workspace.scenario.isByMessage.value;
  const Table = isByMessage ? OneRouteTable : RoutingTable;
  const isSmall = nodes.length <= MAX_SIDE_BY_SIDE;
  const showsAll = showsVectors(workspace);
  const setAll = (isOn: boolean): void => setScreen({ showsAllTables: isOn });
  return (
    <>
      {showsAll ? (
        <h2>{tableTitle(workspace)}</h2>
      ) : (
        <NodeSelect label="Routing table of" nodes={nodes} chosen={node} />
      )}
      {showsAll ? <Vectors /> : <Table node={node} />}
      {isByMessage && <Reasons node={node} />}
      <div class="row table-actions">
        {isSmall && <Check label="All routers" isOn={showsAll} onChange={setAll} />}
        <span class="spacer" />
        <CsvButton routers={showsAll ? nodes : [node]} />
        <LatexButton subject={tableTitle(workspace)} />
      </div>
    </>
  );
}
