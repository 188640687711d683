import type { JSX } from "preact";
import { setColluders, toggleColluder } from "../../state/colluding";
import { colluders, names } from "../../state/document";
import { CloseButton } from "../../ui/buttons";
import { plural } from "../../ui/format";
import { NodeFinder } from "../NodeFinder";
import { NodeName } from "../NodeName";

const MAX_LISTED = 24;

export function ColluderChips(): JSX.Element {
  const nodes = colluders.value;
  return (
    <>
      <div class="row spread">
        <h2>{nodes.length > 0 ? plural(nodes.length, "colluder") : "No colluders yet"}</h2>
        {nodes.length > 0 && (
          <button type="button" class="quiet small" onClick={() => setColluders([])}>
            Clear
          </button>
        )}
      </div>
      {nodes.length > 0 && (
        <ul class="chips">
          {nodes.slice(-MAX_LISTED).map((node) => (
            <li key={node}>
              <NodeName node={node} />
              <CloseButton label={`Make ${names.value[node]} honest`} run={() => toggleColluder(node)} />
            </li>
          ))}
        </ul>
      )}
      {nodes.length > MAX_LISTED && (
        <p class="muted">and {plural(nodes.length - MAX_LISTED, "earlier one")}</p>
      )}
      <NodeFinder label="Add a colluder by name" onFind={(node) => setColluders([...nodes, node])} />
    </>
  );
}
