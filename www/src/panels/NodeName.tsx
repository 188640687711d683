import { Fragment, type JSX } from "preact";
import { reveal } from "../canvas/camera";
import { names } from "../state/document";
import { setMode } from "../state/modes";
import { select } from "../state/selection";

export function inspect(node: number): void {
  select(node);
  reveal(node);
  setMode({ tab: "inspect" });
}

/** A node's name, which leads to the node. */
export function NodeName({ node }: { node: number }): JSX.Element {
  return (
    <button type="button" class="name" title={names.value[node]} onClick={() => inspect(node)}>
      {names.value[node]}
    </button>
  );
}

export function NodeNames({
  nodes,
  between = ", ",
  limit = 12,
}: {
  nodes: number[];
  between?: string;
  limit?: number;
}): JSX.Element {
  return (
    <>
      {nodes.slice(0, limit).map((node, index) => (
        <Fragment key={`${index}:${node}`}>
          {index > 0 && between}
          <NodeName node={node} />
        </Fragment>
      ))}
      {nodes.length > limit && ` and ${nodes.length - limit} more`}
    </>
  );
}
