import type { JSX } from "preact";
import { FATE_WORDS } from "../canvas/nodeStyles";
import { commands } from "../commands";
import { toggleColluder, toggleTarget } from "../state/colluding";
import { colluderSet, degrees, names, target } from "../state/document";
import { activeMonitors, toggleMonitor } from "../state/monitors";
import { headline } from "../state/results";
import { select } from "../state/selection";
import { fateOf, nextHopsOf, UNREACHABLE, view } from "../state/target";
import { CloseButton, CommandButton } from "../ui/buttons";
import { Fold } from "../ui/Fold";
import { percent, plural, ratio } from "../ui/format";
import { LieEditor } from "./LieEditor";
import { NodeNames } from "./NodeName";
import { RoutingTable } from "./tables/RoutingTable";
import { CsvButton } from "./tables/Tables";
import { Verdict } from "./Verdict";

export function NodeCard({ node }: { node: number }): JSX.Element {
  const { count } = headline.value;
  const seen = view.value;
  const hasColluders = colluderSet.value.size > 0;
  const taken = (escaping: Uint32Array, reach: Uint32Array): string =>
    percent(ratio(reach[node] - escaping[node], reach[node]));
  return (
    <section>
      <div class="row spread">
        <h2>
          {names.value[node]} <small>{plural(degrees.value[node], "link")}</small>
        </h2>
        <CloseButton label="Close this node" run={select} />
      </div>
      <div class="row">
        <button type="button" aria-pressed={colluderSet.value.has(node)} onClick={() => toggleColluder(node)}>
          Colluder
        </button>
        <button
          type="button"
          aria-pressed={activeMonitors.value.includes(node)}
          onClick={() => toggleMonitor(node)}
        >
          Monitor here
        </button>
        <button type="button" aria-pressed={target.value === node} onClick={() => toggleTarget(node)}>
          Target
        </button>
        <CommandButton command={commands.source} />
      </div>
      {hasColluders && (
        <p>
          Intercepted: {count ? taken(count.escapingFrom, count.reach) : "…"} of what it sends,{" "}
          {count ? taken(count.escapingTo, count.reach) : "…"} of what it receives.
        </p>
      )}
      {seen && node !== seen.target && seen.belief[node] !== UNREACHABLE && (
        <p>
          It believes {seen.belief[node]}, truly {seen.distance[node]}, and forwards to{" "}
          <NodeNames nodes={nextHopsOf(seen, node)} between=" or " />
          {hasColluders && `: ${FATE_WORDS[fateOf(seen, node)]}`}.
        </p>
      )}
      <Fold title="Routing table">
        <RoutingTable node={node} />
        <CsvButton routers={[node]} />
      </Fold>
      {target.value !== undefined && colluderSet.value.has(node) && !colluderSet.value.has(target.value) && (
        <Fold title="Write your own lie" startsOpen>
          <Verdict />
          <LieEditor colluder={node} target={target.value} />
        </Fold>
      )}
    </section>
  );
}
