import type { JSX } from "preact";
import { CloseButton } from "../../ui/buttons";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { NodeFinder } from "../nodes/NodeFinder";
import { NodeName } from "../nodes/NodeName";
import { setColluders, toggleColluder } from "./colluding";

const MAX_LISTED = 24;

export function ColluderChips(): JSX.Element {
  const workspace = useWorkspace();
  const { colluders, names } = workspace.scenario;
  const nodes = colluders.value;
  return (
    <>
      <div class="row spread">
        <h2>{nodes.length > 0 ? plural(nodes.length, "colluder") : "No colluders yet"}</h2>
        {nodes.length > 0 && (
          <button type="button" class="quiet small" onClick={() => setColluders(workspace, [])}>
            Clear
          </button>
        )}
      </div>
      {nodes.length > 0 && (
        <ul class="chips">
          {nodes.slice(-MAX_LISTED).map((node) => (
            <li key={node}>
              <NodeName node={node} />
              <CloseButton
                label={`Make ${names.value[node]} honest`}
                run={() => toggleColluder(workspace, node)}
              />
            </li>
          ))}
        </ul>
      )}
      {nodes.length > MAX_LISTED && (
        <p class="muted">and {plural(nodes.length - MAX_LISTED, "earlier one")}</p>
      )}
      <NodeFinder
        label="Add a colluder by name"
        onFind={(node) => setColluders(workspace, [...nodes, node])}
      />
    </>
  );
}
