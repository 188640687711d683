import { signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Refusal } from "../../engine/client";
import { CATALOGUE } from "../../engine/pkg/catalogue";
import type { Recipe } from "../../engine/pkg/waylay";
import { Select } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { NumberField } from "../../ui/NumberField";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import { newSnapshot } from "../../workspace/snapshot";
import { Dialog } from "../screen/Dialog";

/** Each model's name, and what its parameters mean. */
const MODELS = {
  "erdos-renyi": ["Erdős–Rényi: links at random", "Each pair of nodes is linked with the chance p."],
  "barabasi-albert": [
    "Barabási–Albert: the rich get richer",
    "Each new node links to m older ones, and prefers those with many links.",
  ],
  "watts-strogatz": [
    "Watts–Strogatz: a small world",
    "A ring in which each node is linked to its k nearest. Each link is then moved with the chance beta.",
  ],
  ring: ["Ring", "Each node is linked to the next, and the last to the first."],
  line: ["Line", "Each node is linked to the next."],
  grid: ["Grid", "Each node is linked to those above, below and beside it."],
  bipartite: ["K(m,n): all links between two sides", "One side has m nodes, and the other n."],
  geometric: [
    "Random geometric: radios in range",
    "Nodes are scattered over a square of side 1, and linked if they lie within the radius.",
  ],
  internet: [
    "Internet-like (synthetic)",
    "A few huge hubs and many leaves. The paper's map of the US has 9,296 nodes and 17,544 links.",
  ],
  tiers: [
    "Three tiers, routed by policy",
    "The top tier are peers. Each other node buys from one or two providers in the tier above it.",
  ],
  hierarchy: [
    "Internet-like hierarchy (synthetic), routed by policy",
    "One node in six has customers, and large providers attract more. The peerings are links between peers.",
  ],
} as const;
type Model = keyof typeof MODELS;

const model = perWorkspace(() => signal<Model>("barabasi-albert"));
const seed = perWorkspace(() => signal(1));
const parameters = perWorkspace(() =>
  Object.fromEntries(
    CATALOGUE.recipes
      .flatMap((recipe) => Object.entries<Record<string, number>>(recipe))
      .map(([name, defaults]) => [
        name,
        Object.entries(defaults).map(([label, value]) => ({
          label,
          isWhole: Number.isInteger(value),
          value: signal(value),
        })),
      ]),
  ),
);

export function GenerateDialog(): JSX.Element {
  const workspace = useWorkspace();
  const { runOpening } = workspace.tasks;
  const { showDialog } = workspace.screen;
  const { showNetwork } = workspace;
  const objection = useSignal("");
  const generate = (): Promise<void> =>
    runOpening("Generating", "No network was made", async (task) => {
      const values = Object.fromEntries(
        parameters(workspace)[model(workspace).value].map(({ label, value }) => [label, value.value]),
      );
      // Progress shows that the parameters were accepted.
      const onAccepted = (progress: number): void => {
        showDialog();
        task.onProgress(progress);
      };
      try {
        const request = {
          recipe: { [model(workspace).value]: values } as Recipe,
          seed: seed(workspace).value,
        };
        showNetwork(newSnapshot(await task.run("generate", request, { onProgress: onAccepted })));
        showDialog();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        objection.value = `That cannot be made: ${error.message}.`;
      }
    });
  const names = Object.fromEntries(Object.entries(MODELS).map(([name, [text]]) => [name, text])) as Record<
    Model,
    string
  >;
  return (
    <Dialog title="Generate a network">
      <Form class="stack" onSubmit={generate}>
        <Select
          label="Model"
          value={model(workspace).value}
          options={names}
          onChange={(to) => {
            model(workspace).value = to;
          }}
        />
        <p class="muted">{MODELS[model(workspace).value][1]}</p>
        <div class="row wide">
          {parameters(workspace)[model(workspace).value].map(({ label, isWhole, value }) => (
            <NumberField
              key={model(workspace).value + label}
              label={label}
              value={value}
              step={isWhole ? 1 : "any"}
            />
          ))}
          <NumberField label="seed" value={seed(workspace)} />
        </div>
        <p class="objection" role="alert">
          {objection}
        </p>
        <button type="submit" class="primary">
          Generate
        </button>
      </Form>
    </Dialog>
  );
}
