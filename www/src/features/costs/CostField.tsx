import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { between, type XY } from "../../canvas/marks";
import { Form } from "../../ui/Form";
import { focusCanvas } from "../../ui/focus";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { editChange } from "../changes/changes";
import { cameraOf } from "../picture/camera";
import { costLabels } from "../picture/captions";
import { editCosts, editedLinks, linksInWords, setCost } from "./costs";

/** Over the link's cost, or for several links in the middle of the canvas. */
function placeOf(workspace: Workspace, links: Uint32Array): XY {
  const { screenOf, viewport } = cameraOf(workspace);
  const { endsOf } = workspace.scenario;
  if (links.length > 1) return [viewport.value.width / 2, viewport.value.height / 2];
  const [from, to] = endsOf(links[0]).map(screenOf);
  return costLabels(workspace).find(({ link }) => link === links[0])?.at ?? between(from, to, 0.5);
}

/** The field keeps the focus, so that a refused cost can be corrected. */
const keepFocus = (event: MouseEvent): void => event.preventDefault();

/** Takes a cost for these links. Enter or leaving it sets the cost, and Escape does not. */
export function CostField({ links }: { links: Uint32Array }): JSX.Element {
  const workspace = useWorkspace();
  const { costOf, endsOf } = workspace.scenario;
  const { notify } = workspace.notices;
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
    editCosts(workspace);
    focusCanvas();
  };
  const submit = (): void => {
    objection.value = setCost(workspace, links, field.current?.value ?? "");
    if (objection.value) field.current?.select();
    else close();
  };
  const leave = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void => {
    // Closing it and going to another window also take the focus away.
    if (editedLinks(workspace) !== links || !document.hasFocus()) return;
    editCosts(workspace);
    const cause = value === current ? undefined : setCost(workspace, links, value);
    if (cause) notify({ topic: "outcome", tone: "error", text: `No cost was changed. ${cause}` });
  };
  const cancel = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    close();
  };
  const changeLater = (): void => {
    editCosts(workspace);
    editChange(workspace, endsOf(links[0]));
  };
  const [x, y] = placeOf(workspace, links);
  return (
    <div class="cost-field" style={{ "--x": `${x}px`, "--y": `${y}px` }}>
      <Form class="stack" onSubmit={submit}>
        <label for={id}>Cost of {linksInWords(workspace, links)}</label>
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
