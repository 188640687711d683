import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { FileButton } from "../../ui/FileButton";
import { Form } from "../../ui/Form";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { readTraffic, traffic, weighByDegree } from "./traffic";

const typed = perWorkspace(() => signal(""));

function summary(workspace: Workspace): string {
  const inUse = traffic(workspace);
  if (!inUse) return "In use: none, so every pair sends the same.";
  if ("demands" in inUse)
    return `In use: ${plural(inUse.demands.length, "demand")}; other pairs send nothing.`;
  return `In use: ${plural(inUse.weights.length, "weight")}; other nodes weigh 1. A pair sends the product.`;
}

export function TrafficForm(): JSX.Element {
  const workspace = useWorkspace();
  const { editSetup } = workspace.editor;
  return (
    <Form class="stack" onSubmit={() => readTraffic(workspace, new Blob([typed(workspace).value]))}>
      <p role="status">{summary(workspace)}</p>
      <label class="stack">
        <span class="muted">Rows of “node, weight”, or of “source, target, amount”</span>
        <textarea
          rows={3}
          required
          value={typed(workspace)}
          onInput={(event) => {
            typed(workspace).value = event.currentTarget.value;
          }}
        />
      </label>
      <div class="row">
        <button type="submit">Use these</button>
        <FileButton label="From a file" onFile={(content) => readTraffic(workspace, content)} />
        <button type="button" onClick={() => weighByDegree(workspace)}>
          Weigh by degree
        </button>
        {traffic(workspace) && (
          <button type="button" onClick={() => editSetup({ traffic: undefined })}>
            Make it even
          </button>
        )}
      </div>
    </Form>
  );
}
