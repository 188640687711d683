import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Check } from "../../ui/choices";
import { range } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import { NodeSelect } from "../nodes/NodeSelect";
import { RoutingTable } from "./RoutingTable";
import { saveTableCsv } from "./tableCsv";
import { Vectors } from "./Vectors";

const MAX_SIDE_BY_SIDE = 12;

const wantsAll = perWorkspace(() => signal(false));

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

/** The routing table of the selected router, or else of the source; or all routers' vectors. */
export function Tables(): JSX.Element | null {
  const workspace = useWorkspace();
  const { graph, source, target } = workspace.scenario;
  const { focus } = workspace.selection;
  const nodes = range(0, graph.value.nodes);
  if (nodes.length === 0) return null;
  const node = focus.value ?? source.value ?? nodes.find((other) => other !== target.value) ?? 0;
  const isSmall = nodes.length <= MAX_SIDE_BY_SIDE;
  const showsAll = isSmall && wantsAll(workspace).value;
  const setAll = (isOn: boolean): void => {
    wantsAll(workspace).value = isOn;
  };
  return (
    <>
      {showsAll ? (
        <h2>All distance vectors</h2>
      ) : (
        <NodeSelect label="Routing table of" nodes={nodes} chosen={node} />
      )}
      {showsAll ? <Vectors /> : <RoutingTable node={node} />}
      <div class="row spread table-actions">
        {isSmall ? <Check label="All routers" isOn={showsAll} onChange={setAll} /> : <span />}
        <CsvButton routers={showsAll ? nodes : [node]} />
      </div>
    </>
  );
}
