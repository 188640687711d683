import type { JSX } from "preact";
import type { ColluderView, Fate, TargetView } from "../../engine/pkg/waylay";
import { CloseButton } from "../../ui/buttons";
import { capitalised, grouped, plural, range } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { momentInWords } from "../../workspace/moment";
import type { Round } from "../../workspace/record";
import { countOf, UNREACHABLE } from "../../workspace/routes";
import type { Workspace } from "../../workspace/workspace";
import { Verdict } from "../lies/Verdict";
import { NodeFinder } from "../nodes/NodeFinder";
import { NodeName, NodeNames } from "../nodes/NodeName";
import { FATE_WORDS, Kind, styles } from "../picture/nodeStyles";
import { Swatch } from "../picture/Swatch";
import { LieDetails } from "../policy/LieDetails";
import { toggleTarget } from "../targets/targeting";

const MAX_LISTED = 25;
const PLURALS: Partial<Record<Fate, string>> = { escapes: "escape", colluder: "colluders" };

function chainOf(workspace: Workspace, first: ColluderView): number[] {
  const { colluderViews } = workspace.moment;
  const chain: number[] = [];
  let colluder: ColluderView | undefined = first;
  for (
    ;
    colluder;
    colluder =
      colluder.nextColluder === undefined ? undefined : colluderViews.value.get(colluder.nextColluder)
  )
    chain.push(colluder.node);
  return chain;
}

function Colluder({ colluder, seen }: { colluder: ColluderView; seen: TargetView }): JSX.Element {
  const workspace = useWorkspace();
  const { node, says, saysTo, nextHop, forwardingNumber, heldBackBy } = colluder;
  const chain = chainOf(workspace, colluder).filter((other) => other !== seen.target);
  return (
    <li>
      <NodeName node={node} /> says <b>{says}</b>, truly {seen.distance[node]}
      {saysTo.slice(0, 6).map(([listener, said]) => (
        <span key={listener}>
          ; <b>{said}</b> to <NodeName node={listener} />
        </span>
      ))}
      {saysTo.length > 6 && "; …"}
      {heldBackBy !== undefined && (
        <div class="muted">
          held back by the monitor <NodeName node={heldBackBy} />
        </div>
      )}
      {nextHop !== undefined && (
        <div class="muted">
          forwards to <NodeName node={nextHop} />
          {forwardingNumber !== undefined &&
            ` · ${forwardingNumber > 1 ? "proper" : "improper"}, forwarding number ${forwardingNumber}`}
        </div>
      )}
      {chain.length > 1 && (
        <div class="muted">
          chain: <NodeNames nodes={[...chain, seen.target]} between=" → " />
        </div>
      )}
    </li>
  );
}

/** Fates are known only of the settled network. At other moments, this says who has a route. */
function RoundTally({ now }: { now: Round }): JSX.Element {
  const { graph, target } = useWorkspace().scenario;
  const others = range(0, graph.value.nodes).filter((node) => node !== target.value);
  const routed = others.filter((node) => now.rowOf(node).belief !== UNREACHABLE).length;
  return (
    <p>
      {capitalised(momentInWords(now))}: {grouped(routed)} of {plural(others.length, "router")}{" "}
      {routed === 1 ? "has" : "have"} a route
      {now.lost.length > 0 && `, but for ${grouped(now.lost.length)} it never arrives`}.
    </p>
  );
}

/** How many sources meet each fate on their way to the target. */
export function Fates(): JSX.Element | null {
  const workspace = useWorkspace();
  const { round, settled } = workspace.moment;
  const seen = settled.value;
  if (!seen) return round.value ? <RoundTally now={round.value} /> : null;
  return (
    <ul class="fates">
      {(["escapes", "anyway", "won", "lost", "cut-off", "colluder"] as const)
        .filter((fate) => fate !== "cut-off" || countOf(seen, fate) > 0)
        .map((fate) => (
          <li key={fate}>
            <Swatch nodeStyle={styles(workspace)[Kind[fate]]} /> <b>{grouped(countOf(seen, fate))}</b>{" "}
            {(countOf(seen, fate) !== 1 && PLURALS[fate]) || FATE_WORDS[fate]}
          </li>
        ))}
    </ul>
  );
}

export function Groups(): JSX.Element | null {
  const { groups } = useWorkspace().moment;
  if (groups.value.length === 0) return null;
  return (
    <ol class="groups" aria-label="Groups, in their order of opening">
      {groups.value.slice(0, MAX_LISTED).map(({ members, exit }) => (
        <li key={members[0]}>
          Group <NodeNames nodes={members} limit={5} />, exit <NodeName node={exit} />
        </li>
      ))}
    </ol>
  );
}

function Details({ seen }: { seen: TargetView }): JSX.Element {
  const workspace = useWorkspace();
  const { focus } = workspace.selection;
  const { colluderSet } = workspace.scenario;
  if (workspace.scenario.isByPolicy.value)
    return (
      <>
        <Fates />
        <LieDetails seen={seen} />
      </>
    );
  const isFocused = ({ node }: ColluderView): number => Number(node === focus.value);
  const others = seen.colluders.filter(({ node }) => node !== seen.target);
  const listed =
    others.length > MAX_LISTED
      ? others.toSorted((a, b) => isFocused(b) - isFocused(a)).slice(0, MAX_LISTED)
      : others;
  return (
    <>
      <Fates />
      {colluderSet.value.has(seen.target) ? (
        <p class="muted">The target colludes, so nobody needs to lie about it.</p>
      ) : (
        <Verdict />
      )}
      {seen.alarms.slice(0, MAX_LISTED).map(({ monitor, believes, knows }) => (
        <p key={monitor}>
          <b class="alarming">Alarm:</b> <NodeName node={monitor} /> believes {believes}, knows {knows}.
        </p>
      ))}
      <Groups />
      <ul class="list">
        {listed.map((colluder) => (
          <Colluder key={colluder.node} colluder={colluder} seen={seen} />
        ))}
      </ul>
      {others.length > listed.length && (
        <p class="muted">and {grouped(others.length - listed.length)} more; select one to see it here</p>
      )}
    </>
  );
}

function NoTarget(): JSX.Element {
  const { editSetup } = useWorkspace().editor;
  return (
    <>
      <h2>No target yet</h2>
      <p class="muted">Choose one to see every router's distance to it, and where its messages go.</p>
      <NodeFinder label="Choose a target by name" onFind={(node) => editSetup({ target: node })} />
    </>
  );
}

export function TargetCard(): JSX.Element {
  const workspace = useWorkspace();
  const { colluderSet, hasCosts, target } = workspace.scenario;
  const { round, settled } = workspace.moment;
  const node = target.value;
  if (node === undefined) return <NoTarget />;
  return (
    <div class="stack" data-testid="target">
      <div class="row spread">
        <h2>
          Messages to <NodeName node={node} />
        </h2>
        <CloseButton label="Clear the target" run={() => toggleTarget(workspace, node)} />
      </div>
      {round.value ? (
        <RoundTally now={round.value} />
      ) : colluderSet.value.size === 0 ? (
        <p class="muted">
          {workspace.scenario.isByPolicy.value
            ? "All take the route that pays best. Select a router to see its offers."
            : `All take a ${hasCosts.value ? "cheapest" : "shortest"} route. Select a router to see its distance.`}
        </p>
      ) : (
        settled.value && <Details seen={settled.value} />
      )}
    </div>
  );
}
