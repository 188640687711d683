import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Pick } from "../../engine/pkg/waylay";
import { Form } from "../../ui/Form";
import { NumberField } from "../../ui/NumberField";
import { useWorkspace } from "../../workspace/context";
import { derived } from "../../workspace/scoped";
import { pickColluders } from "./colluding";

/** A network that comes with colluders suggests as many for another draw. */
const howMany = derived((workspace) => {
  const { layoutVersion } = workspace.history;
  const { colluders } = workspace.scenario;
  layoutVersion.value;
  return signal(colluders.peek().length > 1 ? colluders.peek().length : 3);
});

export function PickForm(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <Form onSubmit={(pick) => pickColluders(workspace, pick as Pick, howMany(workspace).value)}>
      <NumberField label="Pick" value={howMany(workspace)} />
      <button type="submit" value="random">
        at random
      </button>
      <button type="submit" value="degree">
        by degree
      </button>
    </Form>
  );
}
