import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { grouped } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { cameraOf } from "../picture/camera";
import { endTyping, isListable, linkText, linkTextError, MAX_LINES, typeLinks } from "./linkText";

export function LinkPane(): JSX.Element {
  const workspace = useWorkspace();
  const { fitIfFitted } = cameraOf(workspace);
  // The old text stays until the new is written, so that the box does not flicker.
  const text = useRef("");
  text.current = linkText(workspace) ?? text.current;
  useEffect(() => () => endTyping(workspace), []);

  if (!isListable(workspace))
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
          Links, one to a line{" "}
          <small>
            {workspace.scenario.isByPolicy.value
              ? "provider > customer, or peer - peer"
              : "with a cost: a b 4"}
          </small>
        </span>
        <textarea
          rows={9}
          wrap="off"
          spellcheck={false}
          placeholder={"a - b\nb - c"}
          value={text.current}
          onInput={(event) => typeLinks(workspace, event.currentTarget.value).then(fitIfFitted)}
        />
      </label>
      <p class="objection" role="alert">
        {linkTextError(workspace) && `Not applied: ${linkTextError(workspace)}.`}
      </p>
    </>
  );
}
