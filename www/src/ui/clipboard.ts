async function writeToClipboard(text: Promise<string | undefined>): Promise<void> {
  const blob = text.then((known) => {
    if (known === undefined) throw new Error("there is nothing to copy");
    return new Blob([known], { type: "text/plain" });
  });
  // The write may be refused before anything reads the blob.
  blob.catch(() => undefined);
  await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/** The older way, which also works on plain http and in frames. */
function copyBySelection(text: string): boolean {
  const focused = document.activeElement;
  const field = Object.assign(document.createElement("textarea"), { value: text, readOnly: true });
  field.className = "unseen";
  // Nothing outside a modal dialog can be selected.
  (document.querySelector("dialog[open]") ?? document.body).append(field);
  field.focus({ preventScroll: true });
  field.select();
  const isCopied = document.execCommand("copy");
  field.remove();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  return isCopied;
}

/** Call it inside the click, even if the text comes later. Without a text, the clipboard is left alone. */
export function copy(text: string | Promise<string | undefined>): Promise<boolean> {
  return writeToClipboard(Promise.resolve(text)).then(
    () => true,
    async () => {
      const known = await text;
      return known !== undefined && copyBySelection(known);
    },
  );
}
