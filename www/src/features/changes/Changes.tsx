import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { CloseButton, CommandButton } from "../../ui/buttons";
import { Check } from "../../ui/choices";
import { grouped } from "../../ui/format";
import { outcomeInWords } from "../../workspace/changedLinks";
import { useWorkspace } from "../../workspace/context";
import { UNREACHABLE } from "../../workspace/routes";
import type { Workspace } from "../../workspace/workspace";
import { isFollowing } from "../lessons/current";
import { HiddenCountNote } from "../messages/HiddenCountNote";
import { toolCommands } from "../tools/commands";
import { BeliefPlot } from "./BeliefPlot";
import { removeChange } from "./changes";

function setInfinity(workspace: Workspace, field: HTMLInputElement): void {
  const { editSetup } = workspace.editor;
  const { notify } = workspace.notices;
  const { setup } = workspace.scenario;
  if (field.validity.valid) editSetup({ infinity: field.value === "" ? undefined : field.valueAsNumber });
  else {
    const text = `Infinity stays as it was: it must be a whole number from 1 to ${grouped(UNREACHABLE)}, or empty.`;
    notify({ topic: "outcome", tone: "error", text });
    field.value = String(setup.peek().infinity ?? "");
  }
}

function ChangeChips(): JSX.Element {
  const workspace = useWorkspace();
  const { changes, linkInWords } = workspace.scenario;
  const { dispatch, lastStep, phaseStarts } = workspace.timeline;
  const { phase } = workspace.moment;
  const { allows } = workspace.editor;
  const { rules } = workspace.screen;
  return (
    <ol class="chips" aria-label="Changes, in their order">
      {changes.value.map((change, index) => {
        const words = `${linkInWords(change.link)} ${outcomeInWords(change)}`;
        const start = phaseStarts.value[index + 1] ?? Infinity;
        return (
          <li key={`${index}:${words}`} aria-current={phase.value === index + 1}>
            <button
              type="button"
              class="name"
              disabled={start > lastStep.value}
              onClick={() => dispatch({ type: "go-to-step", step: start })}
            >
              <b>{index + 1}</b> {words}
            </button>
            {allows("timeline") && (
              <CloseButton label={`Remove: ${words}`} run={() => removeChange(workspace, index)} />
            )}
          </li>
        );
      })}
      {rules.value.tools.includes("change") && (
        <li class="plain">
          <CommandButton class="quiet small" command={{ ...toolCommands(workspace).change, icon: "plus" }} />
        </li>
      )}
    </ol>
  );
}

/** The scenario's changes, the two switches of the protocol, and the beliefs over time. */
export function Changes(): JSX.Element {
  const workspace = useWorkspace();
  const { setup } = workspace.scenario;
  const { allows, editSetup } = workspace.editor;
  const { recordedRounds } = workspace.timeline;
  const { rules } = workspace.screen;
  const field = useRef<HTMLInputElement>(null);
  const { infinity } = setup.value;
  // The field is set only when the scenario changes, so that a half-typed number stays.
  useLayoutEffect(() => {
    if (field.current) field.current.value = String(infinity ?? "");
  }, [infinity]);
  return (
    <div class="changes" data-testid="changes">
      <div class="stack">
        <ChangeChips />
        <fieldset class="row" disabled={!allows("timeline")}>
          <Check
            label="Poison reverse"
            isOn={setup.value.poison_reverse ?? false}
            onChange={(isOn) => editSetup({ poison_reverse: isOn || undefined })}
          />
          <label class="field" title="An offer of this or more counts as no route">
            Infinity
            <input
              ref={field}
              type="number"
              min={1}
              max={UNREACHABLE}
              placeholder={String(recordedRounds.value?.infinity ?? "")}
              onChange={(event) => setInfinity(workspace, event.currentTarget)}
            />
          </label>
        </fieldset>
      </div>
      {!rules.value.hidesAnswers && <BeliefPlot />}
      {allows("timeline") && !isFollowing(workspace) && <HiddenCountNote />}
    </div>
  );
}
