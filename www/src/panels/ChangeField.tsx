import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { screenOf } from "../canvas/camera";
import { focusCanvas } from "../canvas/keyboard";
import { between } from "../canvas/marks";
import { addChange, costAfter, editChange, FAILED } from "../state/changes";
import { linkInWords, readCost } from "../state/costs";
import { changes } from "../state/document";
import type { Link } from "../state/edits";
import { CloseButton } from "../ui/buttons";
import { Form } from "../ui/Form";

function close(): void {
  editChange(undefined);
  focusCanvas();
}

/** Asks what becomes of a link, old or new, once the network has settled. */
export function ChangeField({ link }: { link: Link }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const objection = useSignal<string | undefined>(undefined);
  const last = costAfter(link, changes.value.length);
  useLayoutEffect(() => field.current?.focus({ preventScroll: true }), [link]);

  const add = (cost?: number): void => {
    close();
    addChange(link, cost);
  };
  const submit = (): void => {
    const read = readCost(field.current?.value ?? "");
    objection.value = read.objection;
    if (read.objection) field.current?.select();
    else add(read.cost);
  };
  const [x, y] = between(screenOf(link[0]), screenOf(link[1]), 0.5);
  return (
    <div
      class="cost-field change-field"
      role="dialog"
      aria-label="Change after settling"
      style={{ "--x": `${x}px`, "--y": `${y}px` }}
      onKeyDown={(event) => {
        if (event.key !== "Escape") return;
        event.preventDefault();
        close();
      }}
    >
      <Form class="stack" onSubmit={submit}>
        <div class="row spread">
          <p>
            After settling, <b>{linkInWords(link)}</b>
          </p>
          <CloseButton label="Close" run={close} />
        </div>
        <div class="row">
          <input
            ref={field}
            aria-label="New cost"
            inputMode="numeric"
            autocomplete="off"
            placeholder="cost"
            aria-invalid={objection.value !== undefined}
          />
          <button type="submit">{last === FAILED ? "Add the link" : "Change cost"}</button>
        </div>
        {last !== FAILED && (
          <button type="button" class="primary" onClick={() => add()}>
            Cut the link
          </button>
        )}
        <p class="objection" role="alert">
          {objection}
        </p>
      </Form>
    </div>
  );
}
