import type { JSX } from "preact";
import { commands } from "../../commands";
import { outcomeInWords, phase, removeChange } from "../../state/changes";
import { linkInWords } from "../../state/costs";
import { changeSetup, changes, setup } from "../../state/document";
import { notify } from "../../state/notices";
import { lastStep, positionOf, scrub } from "../../state/playback";
import { history, phaseStarts } from "../../state/rounds";
import { UNREACHABLE } from "../../state/target";
import { CloseButton, CommandButton } from "../../ui/buttons";
import { Check } from "../../ui/choices";
import { grouped } from "../../ui/format";
import { BeliefPlot } from "./BeliefPlot";

function setInfinity({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
  if (field.validity.valid) changeSetup({ infinity: field.value === "" ? undefined : field.valueAsNumber });
  else {
    const text = `Infinity stays as it was: it must be a whole number from 1 to ${grouped(UNREACHABLE)}, or empty.`;
    notify({ topic: "outcome", tone: "error", text });
    field.value = String(setup.peek().infinity ?? "");
  }
}

function ChangeChips(): JSX.Element {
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
              onClick={() => scrub(positionOf(start))}
            >
              <b>{index + 1}</b> {words}
            </button>
            <CloseButton label={`Remove: ${words}`} run={() => removeChange(index)} />
          </li>
        );
      })}
      <li class="plain">
        <CommandButton class="quiet small" command={{ ...commands.change, icon: "plus" }} />
      </li>
    </ol>
  );
}

/** The scenario's changes, the two switches of the protocol, and the beliefs over time. */
export function Changes(): JSX.Element {
  return (
    <div class="changes" data-testid="changes">
      <div class="stack">
        <ChangeChips />
        <div class="row">
          <Check
            label="Poison reverse"
            isOn={setup.value.poison_reverse ?? false}
            onChange={(isOn) => changeSetup({ poison_reverse: isOn || undefined })}
          />
          <label class="field" title="An offer of this or more counts as no route">
            Infinity
            <input
              key={setup.value.infinity}
              type="number"
              min={1}
              max={UNREACHABLE}
              placeholder={String(history.value?.infinity ?? "")}
              defaultValue={setup.value.infinity}
              onChange={setInfinity}
            />
          </label>
        </div>
      </div>
      <BeliefPlot />
    </div>
  );
}
