import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { setColluders } from "../state/colluding";
import { colluders, doc } from "../state/document";
import { clerk } from "../state/workers";
import { Form } from "../ui/Form";

export function ColluderList(): JSX.Element {
  const text = useSignal("");
  const objection = useSignal("");
  const apply = async (button: string): Promise<void> => {
    const before = doc.peek();
    try {
      const nodes = await clerk.run("find", { doc: before, text: text.value });
      if (doc.peek().names === before.names)
        setColluders(button === "add" ? [...colluders.peek(), ...nodes] : nodes);
      objection.value = "";
    } catch (error) {
      objection.value = `Nothing was changed: ${(error as Error).message}.`;
    }
  };
  return (
    <Form class="stack" onSubmit={apply}>
      <textarea
        rows={2}
        required
        aria-label="List of colluders"
        placeholder="Or type or paste their names"
        value={text}
        onInput={(event) => {
          text.value = event.currentTarget.value;
        }}
      />
      <p class="objection" role="alert">
        {objection}
      </p>
      <div class="row">
        <button type="submit" value="set">
          Make these the colluders
        </button>
        <button type="submit" value="add">
          Add them
        </button>
      </div>
    </Form>
  );
}
