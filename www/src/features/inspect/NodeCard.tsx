import type { JSX } from "preact";
import { CloseButton, CommandButton } from "../../ui/buttons";
import { capitalised, percent, plural, ratio } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { momentInWords } from "../../workspace/moment";
import { distanceText, UNREACHABLE } from "../../workspace/routes";
import { toggleColluder } from "../colluders/colluding";
import { LieEditor } from "../lies/LieEditor";
import { Verdict } from "../lies/Verdict";
import { toggleMonitor } from "../monitors/monitors";
import { NodeNames } from "../nodes/NodeName";
import { FATE_WORDS } from "../picture/nodeStyles";
import { PathTable } from "../policy/PathTable";
import { Fold } from "../screen/Fold";
import { RoutingTable } from "../tables/RoutingTable";
import { CsvButton } from "../tables/Tables";
import { toggleTarget } from "../targets/targeting";
import { canvasCommands } from "../tools/commands";

/** What the router holds about the target at the moment on screen. */
function Belief({ node }: { node: number }): JSX.Element | null {
  const workspace = useWorkspace();
  const { colluderViews, round, routerState } = workspace.moment;
  const { colluderSet } = workspace.scenario;
  const state = routerState(node);
  if (!state) return null;
  const { belief, isLiar, nextHops, distance, fate } = state;
  const others = [...new Set(colluderViews.value.get(node)?.saysTo.map(([, said]) => said))].filter(
    (said) => said !== belief,
  );
  const subject = round.value ? `${capitalised(momentInWords(round.value))}: it` : "It";
  if (belief === UNREACHABLE) return <p data-testid="belief">{subject} has no route.</p>;
  const verb = workspace.scenario.isByPolicy.value
    ? `${isLiar ? "claims" : "has"} a path of length`
    : isLiar
      ? "says"
      : "believes its distance is";
  return (
    <p data-testid="belief">
      {subject} {verb} {belief}
      {others.length > 0 && ` (but ${others.join(" or ")} to some neighbours)`}
      {distance !== undefined &&
        `, ${workspace.scenario.isByPolicy.value ? "with no lies" : "truly"} ${distanceText(distance)}`}
      {nextHops.length > 0 && (
        <>
          , and forwards to <NodeNames nodes={nextHops} between=" or " />
        </>
      )}
      {fate && colluderSet.value.size > 0 && `: ${FATE_WORDS[fate]}`}.
    </p>
  );
}

export function NodeCard({ node }: { node: number }): JSX.Element {
  const workspace = useWorkspace();
  const { headline } = workspace.counts;
  const { activeMonitors, colluderSet, degrees, isByPolicy, monitorWord, names, target } = workspace.scenario;
  const { select } = workspace.selection;
  const { round } = workspace.moment;
  const { count } = headline.value;
  const hasColluders = colluderSet.value.size > 0;
  const taken = (escaping: Uint32Array, reach: Uint32Array): string =>
    percent(ratio(reach[node] - escaping[node], reach[node]));
  return (
    <section>
      <div class="row spread">
        <h2>
          {names.value[node]} <small>{plural(degrees.value[node], "link")}</small>
        </h2>
        <CloseButton label="Close this node" run={() => select()} />
      </div>
      <div class="row">
        <button
          type="button"
          aria-pressed={colluderSet.value.has(node)}
          onClick={() => toggleColluder(workspace, node)}
        >
          Colluder
        </button>
        <button
          type="button"
          aria-pressed={activeMonitors.value.includes(node)}
          onClick={() => toggleMonitor(workspace, node)}
        >
          {capitalised(monitorWord.value)} here
        </button>
        <button
          type="button"
          aria-pressed={target.value === node}
          onClick={() => toggleTarget(workspace, node)}
        >
          Target
        </button>
        <CommandButton command={canvasCommands(workspace).source} />
      </div>
      {hasColluders && (
        <p>
          {round.value ? "Intercepted once settled" : "Intercepted"}:{" "}
          {count ? taken(count.escapingFrom, count.reach) : "…"} of what it sends,{" "}
          {count ? taken(count.escapingTo, count.reach) : "…"} of what it receives.
        </p>
      )}
      {node !== target.value && <Belief node={node} />}
      <Fold title="Routing table">
        {isByPolicy.value ? (
          <PathTable node={node} />
        ) : (
          <>
            <RoutingTable node={node} />
            <CsvButton routers={[node]} />
          </>
        )}
      </Fold>
      {!isByPolicy.value &&
        target.value !== undefined &&
        colluderSet.value.has(node) &&
        !colluderSet.value.has(target.value) && (
          <Fold title="Write your own lie" startsOpen>
            <Verdict />
            <LieEditor key={`${node} ${target.value}`} colluder={node} target={target.value} />
          </Fold>
        )}
    </section>
  );
}
