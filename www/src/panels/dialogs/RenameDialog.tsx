import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { names } from "../../state/document";
import { rename } from "../../state/editing";
import { showDialog } from "../../state/modes";
import { focus } from "../../state/selection";
import { Dialog } from "../../ui/Dialog";
import { Form } from "../../ui/Form";

export function RenameDialog(): JSX.Element {
  const node = focus.peek() ?? 0;
  const typed = useSignal(names.peek()[node]);
  const objection = useSignal<string | undefined>(undefined);
  const submit = (): void => {
    objection.value = rename(node, typed.value);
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
