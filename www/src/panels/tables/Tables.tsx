import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { download } from "../../sharing/files";
import { graph, names, source, target } from "../../state/document";
import { moment } from "../../state/playback";
import { timelineSetup } from "../../state/rounds";
import { focus } from "../../state/selection";
import { runTask } from "../../state/tasks";
import { Check } from "../../ui/choices";
import { NodeSelect } from "../controls/NodeSelect";
import { RoutingTable } from "./RoutingTable";
import { range } from "./useTables";
import { Vectors } from "./Vectors";

const MAX_SIDE_BY_SIDE = 12;

const wantsAll = signal(false);

export function CsvButton({ routers }: { routers: number[] }): JSX.Element {
  const save = (): Promise<void> =>
    runTask("Working out the table", "No table was saved", async (task) => {
      const targets = range(0, graph.peek().nodes);
      const tables = { setup: timelineSetup.peek(), routers, targets, moment: moment.peek() };
      download(await task.run("tablesCsv", { tables, names: names.peek() }), "-table.csv", "text/csv");
    });
  return (
    <button type="button" class="quiet small" onClick={save}>
      Save as CSV
    </button>
  );
}

/** The routing table of the selected router, or else of the source; or all routers' vectors. */
export function Tables(): JSX.Element | null {
  const nodes = range(0, graph.value.nodes);
  if (nodes.length === 0) return null;
  const node = focus.value ?? source.value ?? nodes.find((other) => other !== target.value) ?? 0;
  const isSmall = nodes.length <= MAX_SIDE_BY_SIDE;
  const showsAll = isSmall && wantsAll.value;
  const setAll = (isOn: boolean): void => {
    wantsAll.value = isOn;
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
