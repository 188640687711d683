import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { fitIfFitted } from "../canvas/camera";
import { endTyping, isListable, linkText, linkTextError, MAX_LINES, typeLinks } from "../state/linkText";
import { grouped } from "../ui/format";

export function LinkPane(): JSX.Element {
  // The old text stays until the new is written, so that the box does not flicker.
  const text = useRef("");
  text.current = linkText.value ?? text.current;
  useEffect(() => endTyping, []);

  if (!isListable.value)
    return (
      <p class="muted">
        Networks of up to {grouped(MAX_LINES)} links are listed here as text. Export this one to edit it as a
        file.
      </p>
    );
  return (
    <>
      <label class="stack">
        <span>
          Links, one to a line <small>with a cost: a b 4</small>
        </span>
        <textarea
          rows={9}
          wrap="off"
          spellcheck={false}
          placeholder={"a - b\nb - c"}
          value={text.current}
          onInput={(event) => typeLinks(event.currentTarget.value).then(fitIfFitted)}
        />
      </label>
      <p class="objection" role="alert">
        {linkTextError.value && `Not applied: ${linkTextError.value}.`}
      </p>
    </>
  );
}
