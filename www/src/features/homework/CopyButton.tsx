import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { copy } from "../../ui/clipboard";

interface Props {
  label: string;
  text: string;
  class?: string;
  onCopy?: () => void;
}

/** What it says of a copy holds only for the text that was copied. */
export function CopyButton({ label, text, class: look, onCopy }: Props): JSX.Element {
  const last = useSignal({ text: "", isCopied: false });
  const run = async (): Promise<void> => {
    onCopy?.();
    last.value = { text, isCopied: await copy(text) };
  };
  return (
    <>
      <button type="button" class={look} onClick={run}>
        {label}
      </button>
      <span class="muted" role="status">
        {last.value.text === text && (last.value.isCopied ? "Copied." : "Select it below, and copy it.")}
      </span>
    </>
  );
}
