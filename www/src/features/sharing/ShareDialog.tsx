import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { copy } from "../../ui/clipboard";
import { useWorkspace } from "../../workspace/context";
import { Dialog } from "../screen/Dialog";
import { sharedLink } from "./share";

function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const outcome = useSignal("");
  const copyText = async (): Promise<void> => {
    const isCopied = await copy(text);
    outcome.value = isCopied
      ? "Copied."
      : "The browser did not allow copying. It is selected: copy it yourself.";
    if (!isCopied) field.current?.focus();
  };
  return (
    <div class="row">
      <label class="stack spacer">
        <span>
          {label} <small role="status">{outcome}</small>
        </span>
        <input
          aria-label={label}
          ref={field}
          readOnly
          value={text}
          onFocus={(event) => event.currentTarget.select()}
        />
      </label>
      <button type="button" class="last" aria-label={`Copy: ${label}`} onClick={copyText}>
        Copy
      </button>
    </div>
  );
}

export function ShareDialog(): JSX.Element {
  const workspace = useWorkspace();
  const link = sharedLink(workspace);
  if (link === undefined)
    return (
      <Dialog title="Ways to hand it out">
        <p>The scenario has changed. Press Share again.</p>
      </Dialog>
    );
  return (
    <Dialog title="Ways to hand it out">
      <Copyable label="The link" text={link} />
      <Copyable label="A link that opens as a presentation" text={`${link}&present`} />
      <Copyable
        label="HTML for a course page"
        text={`<iframe src="${link}&amp;embed" title="Waylay" width="100%" height="560"></iframe>`}
      />
      <p class="muted">The scenario is in the link itself. Nothing is uploaded.</p>
    </Dialog>
  );
}
