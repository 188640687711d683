import type { JSX } from "preact";
import { Check } from "../../ui/choices";
import { range } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { OneRouteTable, Reasons } from "../messages/OneRouteTable";
import { NodeSelect } from "../nodes/NodeSelect";
import { RoutingTable } from "./RoutingTable";
import { tableRouter } from "./shownTable";
import { saveTableCsv } from "./tableCsv";
import { Vectors } from "./Vectors";

const MAX_SIDE_BY_SIDE = 12;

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

/** One router's routing table, or all routers' vectors. */
export function Tables(): JSX.Element {
  const workspace = useWorkspace();
  const { showsAllTables, setScreen } = workspace.screen;
  const [nodes, node] = [range(0, workspace.scenario.graph.value.nodes), tableRouter(workspace)];
  const isByMessage = workspace.scenario.isByMessage.value;
  const Table = isByMessage ? OneRouteTable : RoutingTable;
  const isSmall = nodes.length <= MAX_SIDE_BY_SIDE;
  const showsAll = isSmall && showsAllTables.value;
  const setAll = (isOn: boolean): void => setScreen({ showsAllTables: isOn });
  return (
    <>
      {showsAll ? (
        <h2>All distance vectors</h2>
      ) : (
        <NodeSelect label="Routing table of" nodes={nodes} chosen={node} />
      )}
      {showsAll ? <Vectors /> : <Table node={node} />}
      {isByMessage && <Reasons node={node} />}
      <div class="row spread table-actions">
        {isSmall ? <Check label="All routers" isOn={showsAll} onChange={setAll} /> : <span />}
        <CsvButton routers={showsAll ? nodes : [node]} />
      </div>
    </>
  );
}
