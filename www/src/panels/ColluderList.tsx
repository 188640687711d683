import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { setColluders } from "../state/colluding";
import { colluders, doc, names } from "../state/document";
import { Task } from "../state/tasks";
import { Form } from "../ui/Form";

const finding = new Task({ dependsOn: () => names.value });

export function ColluderList(): JSX.Element {
  const text = useSignal("");
  const apply = (button: string): Promise<void> =>
    finding.start(async (task) => {
      const nodes = await task.run("find", { doc: doc.peek(), text: text.value });
      setColluders(button === "add" ? [...colluders.peek(), ...nodes] : nodes);
    });
  useEffect(() => finding.clear, []);
  return (
    <Form class="stack" onSubmit={apply}>
      <textarea
        rows={2}
        required
        aria-label="List of colluders"
        placeholder="Names, separated by commas or on lines of their own"
        value={text}
        onInput={(event) => {
          text.value = event.currentTarget.value;
        }}
      />
      <p class="objection" role="alert">
        {finding.error.value && `Nothing was changed: ${finding.error.value}.`}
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
