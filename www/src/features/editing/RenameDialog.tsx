import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { Form } from "../../ui/Form";
import { useWorkspace } from "../../workspace/context";
import { Dialog } from "../screen/Dialog";
import { rename } from "./editing";

export function RenameDialog(): JSX.Element {
  const workspace = useWorkspace();
  const { focus } = workspace.selection;
  const { names } = workspace.scenario;
  const { showDialog } = workspace.screen;
  const node = focus.peek() ?? 0;
  const typed = useSignal(names.peek()[node]);
  const objection = useSignal<string | undefined>(undefined);
  const submit = (): void => {
    objection.value = rename(workspace, node, typed.value);
    if (!objection.value) showDialog();
  };
  return (
    <Dialog title="Rename the node">
      <Form onSubmit={submit}>
        <input
          class="spacer"
          aria-label="Name"
          autofocus
          value={typed}
          onInput={(event) => {
            typed.value = event.currentTarget.value;
          }}
        />
        <button type="submit" class="primary">
          Rename
        </button>
      </Form>
      <p class="objection" role="alert">
        {objection}
      </p>
    </Dialog>
  );
}
