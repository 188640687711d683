import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Form } from "../../ui/Form";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import { setColluders } from "./colluding";

const typedNames = perWorkspace(() => signal(""));
const finding = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  const { names } = workspace.scenario;
  return newTask({ dependsOn: () => names.value });
});

export function ColluderList(): JSX.Element {
  const workspace = useWorkspace();
  const { colluders, doc } = workspace.scenario;
  const text = typedNames(workspace);
  const apply = (button: string): Promise<void> =>
    finding(workspace).start(async (task) => {
      const nodes = await task.run("find", { doc: doc.peek(), text: text.value });
      setColluders(workspace, button === "add" ? [...colluders.peek(), ...nodes] : nodes);
    });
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
        {finding(workspace).error.value && `Nothing was changed: ${finding(workspace).error.value}.`}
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
