import { Fragment, type JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { cameraOf } from "../picture/camera";

export function inspect(workspace: Workspace, node: number): void {
  const { select } = workspace.selection;
  const { reveal } = cameraOf(workspace);
  const { setScreen } = workspace.screen;
  select(node);
  reveal(node);
  setScreen({ tab: "inspect" });
}

/** A node's name, which leads to the node. */
export function NodeName({ node }: { node: number }): JSX.Element {
  const workspace = useWorkspace();
  const { names } = workspace.scenario;
  return (
    <button type="button" class="name" title={names.value[node]} onClick={() => inspect(workspace, node)}>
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
