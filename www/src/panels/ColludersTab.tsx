import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import { commands } from "../commands";
import type { Pick } from "../engine/pkg/waylay";
import { pickColluders, setColluders, toggleColluder } from "../state/colluding";
import { colluders, names } from "../state/document";
import { layoutVersion } from "../state/history";
import { CloseButton, CommandButton } from "../ui/buttons";
import { Fold } from "../ui/Fold";
import { Form } from "../ui/Form";
import { plural } from "../ui/format";
import { NumberField } from "../ui/NumberField";
import { ColluderList } from "./ColluderList";
import { NodeName } from "./NodeName";
import { Reachable } from "./Reachable";

const MAX_LISTED = 24;

const howMany = signal(3);

// A network that comes with colluders suggests as many for another draw.
effect(() => {
  layoutVersion.value;
  if (colluders.peek().length > 1) howMany.value = colluders.peek().length;
});

export function ColludersTab(): JSX.Element {
  const nodes = colluders.value;
  return (
    <>
      <section>
        <div class="row spread">
          <h2>{nodes.length > 0 ? plural(nodes.length, "colluder") : "No colluders yet"}</h2>
          {nodes.length > 0 && (
            <button type="button" class="quiet small" onClick={() => setColluders([])}>
              Clear
            </button>
          )}
        </div>
        {nodes.length === 0 && <p class="muted">Click a node, or pick some below.</p>}
        <ul class="chips">
          {nodes.slice(-MAX_LISTED).map((node) => (
            <li key={node}>
              <NodeName node={node} />
              <CloseButton label={`Make ${names.value[node]} honest`} run={() => toggleColluder(node)} />
            </li>
          ))}
        </ul>
        {nodes.length > MAX_LISTED && (
          <p class="muted">and {plural(nodes.length - MAX_LISTED, "earlier one")}</p>
        )}
      </section>
      <section>
        <Form onSubmit={(pick) => pickColluders(pick as Pick, howMany.value)}>
          <NumberField label="Pick" value={howMany} />
          <button type="submit" value="random">
            at random
          </button>
          <button type="submit" value="degree">
            by degree
          </button>
        </Form>
        <ColluderList />
      </section>
      <section>
        <Fold title="The paper's questions" startsOpen>
          <Reachable />
          <CommandButton command={commands.reduce} />
          <CommandButton command={commands.contract} />
        </Fold>
      </section>
    </>
  );
}
