import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Pick } from "../../engine/pkg/waylay";
import { pickColluders } from "../../state/colluding";
import { colluders } from "../../state/document";
import { layoutVersion } from "../../state/history";
import { Form } from "../../ui/Form";
import { NumberField } from "../../ui/NumberField";

const howMany = signal(3);

// A network that comes with colluders suggests as many for another draw.
effect(() => {
  layoutVersion.value;
  if (colluders.peek().length > 1) howMany.value = colluders.peek().length;
});

export function PickForm(): JSX.Element {
  return (
    <Form onSubmit={(pick) => pickColluders(pick as Pick, howMany.value)}>
      <NumberField label="Pick" value={howMany} />
      <button type="submit" value="random">
        at random
      </button>
      <button type="submit" value="degree">
        by degree
      </button>
    </Form>
  );
}
