import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { changeSetup } from "../../state/document";
import { readTraffic, traffic, weighByDegree } from "../../state/traffic";
import { FileButton } from "../../ui/FileButton";
import { Form } from "../../ui/Form";
import { plural } from "../../ui/format";

const typed = signal("");

function summary(): string {
  if (!traffic.value) return "In use: none, so every pair sends the same.";
  if ("demands" in traffic.value)
    return `In use: ${plural(traffic.value.demands.length, "demand")}; other pairs send nothing.`;
  return `In use: ${plural(traffic.value.weights.length, "weight")}; other nodes weigh 1. A pair sends the product.`;
}

export function TrafficForm(): JSX.Element {
  return (
    <Form class="stack" onSubmit={() => readTraffic(new Blob([typed.value]))}>
      <p role="status">{summary()}</p>
      <label class="stack">
        <span class="muted">Rows of “node, weight”, or of “source, target, amount”</span>
        <textarea
          rows={3}
          required
          value={typed}
          onInput={(event) => {
            typed.value = event.currentTarget.value;
          }}
        />
      </label>
      <div class="row">
        <button type="submit">Use these</button>
        <FileButton label="From a file" onFile={readTraffic} />
        <button type="button" onClick={weighByDegree}>
          Weigh by degree
        </button>
        {traffic.value && (
          <button type="button" onClick={() => changeSetup({ traffic: undefined })}>
            Make it even
          </button>
        )}
      </div>
    </Form>
  );
}
