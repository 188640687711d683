import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { screenOf, viewport } from "../canvas/camera";
import { costLabels } from "../canvas/captions";
import { focusCanvas } from "../canvas/keyboard";
import { between, type XY } from "../canvas/marks";
import { editChange } from "../state/changes";
import { editedLinks, linksInWords, setCost } from "../state/costs";
import { costOf, endsOf } from "../state/document";
import { notify } from "../state/notices";
import { Form } from "../ui/Form";

/** Over the link's cost, or for several links in the middle of the canvas. */
function placeOf(links: Uint32Array): XY {
  if (links.length > 1) return [viewport.value.width / 2, viewport.value.height / 2];
  const [from, to] = endsOf(links[0]).map(screenOf);
  return costLabels.value.find(({ link }) => link === links[0])?.at ?? between(from, to, 0.5);
}

/** The field keeps the focus, so that a refused cost can be corrected. */
const keepFocus = (event: MouseEvent): void => event.preventDefault();

/** Takes a cost for these links. Enter or leaving it sets the cost, and Escape does not. */
export function CostField({ links }: { links: Uint32Array }): JSX.Element {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const objection = useSignal<string | undefined>(undefined);
  const first = costOf(links[0]);
  const current = links.every((link) => costOf(link) === first) ? String(first) : "";

  useLayoutEffect(() => {
    if (!field.current) return;
    objection.value = undefined;
    field.current.value = current;
    field.current.focus({ preventScroll: true });
    field.current.select();
  }, [links]);

  const close = (): void => {
    editedLinks.value = undefined;
    focusCanvas();
  };
  const submit = (): void => {
    objection.value = setCost(links, field.current?.value ?? "");
    if (objection.value) field.current?.select();
    else close();
  };
  const leave = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void => {
    // Closing it and going to another window also take the focus away.
    if (editedLinks.peek() !== links || !document.hasFocus()) return;
    editedLinks.value = undefined;
    const cause = value === current ? undefined : setCost(links, value);
    if (cause) notify({ topic: "outcome", tone: "error", text: `No cost was changed. ${cause}` });
  };
  const cancel = (event: KeyboardEvent): void => {
    if (event.key === "Escape") close();
  };
  const changeLater = (): void => {
    editedLinks.value = undefined;
    editChange(endsOf(links[0]));
  };
  const [x, y] = placeOf(links);
  return (
    <div class="cost-field" style={{ "--x": `${x}px`, "--y": `${y}px` }}>
      <Form class="stack" onSubmit={submit}>
        <label for={id}>Cost of {linksInWords(links)}</label>
        <div class="row">
          <input
            id={id}
            ref={field}
            inputMode="numeric"
            autocomplete="off"
            placeholder="mixed"
            aria-invalid={objection.value !== undefined}
            onBlur={leave}
            onKeyDown={cancel}
          />
          <button type="submit" class="primary" tabIndex={-1} onMouseDown={keepFocus}>
            Set
          </button>
        </div>
        {links.length === 1 && (
          <button
            type="button"
            class="quiet small"
            tabIndex={-1}
            onMouseDown={keepFocus}
            onClick={changeLater}
          >
            Cut or change it after settling…
          </button>
        )}
        <p class="objection" role="alert">
          {objection}
        </p>
      </Form>
    </div>
  );
}
