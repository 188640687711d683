import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { between } from "../../canvas/marks";
import { CloseButton } from "../../ui/buttons";
import { Form } from "../../ui/Form";
import { focusCanvas } from "../../ui/focus";
import { costAfter, FAILED } from "../../workspace/changedLinks";
import { useWorkspace } from "../../workspace/context";
import type { Link } from "../../workspace/edits";
import type { Workspace } from "../../workspace/workspace";
import { readCost } from "../costs/costs";
import { cameraOf } from "../picture/camera";
import { addChange, addLinkEvent, editChange } from "./changes";

function close(workspace: Workspace): void {
  editChange(workspace, undefined);
  focusCanvas();
}

/** Asks what becomes of a link, old or new, once the network has settled. */
export function ChangeField({ link }: { link: Link }): JSX.Element {
  const workspace = useWorkspace();
  const { changes, graph, linkInWords } = workspace.scenario;
  const { screenOf } = cameraOf(workspace);
  const field = useRef<HTMLInputElement>(null);
  const objection = useSignal<string | undefined>(undefined);
  const isNow = workspace.scenario.isByMessage.value;
  const last = isNow
    ? costAfter(workspace.moment.linksNow.value, [], link)
    : costAfter(graph.value, changes.value, link);
  const lastEvent = workspace.scenario.events.value
    .slice(0, workspace.moment.phase.value)
    .findLast((event) => "link" in event && link.every((end) => event.link.includes(end)));
  const isUnnoticed = lastEvent !== undefined && "silent" in lastEvent && lastEvent.silent === true;
  const cut = (silent: boolean): void => {
    close(workspace);
    addLinkEvent(workspace, { link: [...link], cost: undefined, silent });
  };
  useLayoutEffect(() => field.current?.focus({ preventScroll: true }), [link]);

  const add = (cost?: number): void => {
    close(workspace);
    void addChange(workspace, link, cost);
  };
  const submit = (): void => {
    const typed = field.current?.value ?? "";
    // Enter in the empty field presses the highlighted button.
    const isCut = typed.trim() === "" && last !== FAILED && document.activeElement === field.current;
    const read = isCut ? undefined : readCost(typed);
    objection.value = read?.objection;
    if (read?.objection) field.current?.select();
    else add(read?.cost);
  };
  const [x, y] = between(screenOf(link[0]), screenOf(link[1]), 0.5);
  return (
    <div
      class="cost-field change-field"
      role="dialog"
      aria-label={isNow ? "Change the link" : "Change after settling"}
      style={{ "--x": `${x}px`, "--y": `${y}px` }}
      onKeyDown={(event) => {
        if (event.key !== "Escape") return;
        event.preventDefault();
        close(workspace);
      }}
    >
      <Form class="stack" onSubmit={submit}>
        <div class="row spread">
          <p>
            {isNow ? "The link" : "After settling,"} <b>{linkInWords(link)}</b>
          </p>
          <CloseButton label="Close" run={() => close(workspace)} />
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
        {isNow && (last !== FAILED || isUnnoticed) && (
          <button type="button" onClick={() => cut(!isUnnoticed)}>
            {isUnnoticed ? "Let its ends notice" : "Cut it, unnoticed"}
          </button>
        )}
        <p class="objection" role="alert">
          {objection}
        </p>
      </Form>
    </div>
  );
}
