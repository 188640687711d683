import type { JSX } from "preact";
import type { TargetView } from "../../engine/pkg/waylay";
import { useWorkspace } from "../../workspace/context";
import { NodeName, NodeNames } from "../nodes/NodeName";
import { claimInWords } from "./marks";

/** What the colluders claim about the target, and how they deliver. */
export function LieDetails({ seen: { colluders, lie } }: { seen: TargetView }): JSX.Element {
  const workspace = useWorkspace();
  if (!lie) return <p class="muted">Nobody lies about this target.</p>;
  const liar = lie.delivery[0] ?? colluders[0].node;
  return (
    <>
      <p>
        <NodeName node={liar} /> {claimInWords(workspace, liar, lie)}.
        {colluders.length > 1 && " Each other colluder claims the same of itself."}
      </p>
      {lie.delivery.length === 0 ? (
        <p>
          <b class="lost">No way out:</b>{" "}
          {lie.claimed.length === 0
            ? "a hijacker keeps what it gets."
            : "no neighbour offers the colluders a true route."}
        </p>
      ) : (
        <p>
          The way out: <NodeNames nodes={lie.delivery} between=" → " />.
        </p>
      )}
    </>
  );
}
