import type { JSX } from "preact";
import { copy, lastLink } from "../../sharing/share";
import { Dialog } from "../../ui/Dialog";

function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  return (
    <div class="row">
      <label class="stack spacer">
        {label}
        <input readOnly value={text} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <button type="button" class="last" aria-label={`Copy: ${label}`} onClick={() => copy(text)}>
        Copy
      </button>
    </div>
  );
}

export function ShareDialog(): JSX.Element {
  const link = lastLink.value;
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
