import type { JSX } from "preact";
import { openText } from "../../state/importing";
import { showDialog } from "../../state/modes";
import { store } from "../../state/store";
import { Dialog } from "../../ui/Dialog";
import { Form } from "../../ui/Form";

/** Kept after closing, so that text which was refused can be mended. */
const { text, address, update } = store({ text: "", address: "" });

function readText(): void {
  showDialog();
  void openText(text.value);
}

function visitAddress(): void {
  showDialog();
  location.hash = `url=${encodeURIComponent(address.value.trim())}`;
}

export function PasteDialog(): JSX.Element {
  return (
    <Dialog title="Open text or an address">
      <Form class="stack" onSubmit={readText}>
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
      <Form onSubmit={visitAddress}>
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
