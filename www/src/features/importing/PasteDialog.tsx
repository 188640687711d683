import type { JSX } from "preact";
import { Form } from "../../ui/Form";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import { store } from "../../workspace/store";
import type { Workspace } from "../../workspace/workspace";
import { Dialog } from "../screen/Dialog";
import { openText } from "./importing";

/** Kept after closing, so that text which was refused can be mended. */
const typed = perWorkspace(() => store({ text: "", address: "" }));

function readText(workspace: Workspace): void {
  const { showDialog } = workspace.screen;
  showDialog();
  void openText(workspace, typed(workspace).text.value);
}

function visitAddress(workspace: Workspace): void {
  const { showDialog } = workspace.screen;
  showDialog();
  location.hash = `url=${encodeURIComponent(typed(workspace).address.value.trim())}`;
}

export function PasteDialog(): JSX.Element {
  const workspace = useWorkspace();
  const { text, address, update } = typed(workspace);
  return (
    <Dialog title="Open text or an address">
      <Form class="stack" onSubmit={() => readText(workspace)}>
        <label class="stack">
          A network in any format
          <textarea
            rows={8}
            required
            autofocus
            spellcheck={false}
            placeholder={"A - B\nB - C"}
            value={text}
            onInput={(event) => update({ text: event.currentTarget.value })}
          />
        </label>
        <button type="submit" class="primary">
          Read the text
        </button>
      </Form>
      <Form onSubmit={() => visitAddress(workspace)}>
        <label class="stack spacer">
          Or the address of a file
          <input
            required
            value={address}
            onInput={(event) => update({ address: event.currentTarget.value })}
          />
        </label>
        <button type="submit" class="last">
          Fetch
        </button>
      </Form>
      <p class="muted">
        After fetching, the address bar holds a short link that opens the same file for anyone.
      </p>
    </Dialog>
  );
}
