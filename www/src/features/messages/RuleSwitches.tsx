import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Horizon } from "../../engine/pkg/waylay";
import { Check } from "../../ui/choices";
import { grouped } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { UNREACHABLE } from "../../workspace/routes";
import { isFollowing } from "../lessons/current";
import { changeRules } from "./events";
import { rulesInForce } from "./mode";

interface NumberProps {
  label: string;
  help: string;
  value: number | undefined;
  /** With it the field may be left empty, and then shows this. */
  placeholder?: string;
  bounds: [min: number, max: number];
  onChange: (value: number | undefined) => void;
}

/** Takes effect when it is left, since each change plays all events again. */
function NumberRule({
  label,
  help,
  value,
  placeholder,
  bounds: [min, max],
  onChange,
}: NumberProps): JSX.Element {
  const { notify } = useWorkspace().notices;
  const field = useRef<HTMLInputElement>(null);
  const showValue = (): void => {
    if (field.current) field.current.value = String(value ?? "");
  };
  useLayoutEffect(showValue, [value]);
  const take = ({ currentTarget: typed }: { currentTarget: HTMLInputElement }): void => {
    if (typed.validity.valid) onChange(typed.value === "" ? undefined : typed.valueAsNumber);
    else {
      const text = `“${label}” stays as it was: it must be a whole number from ${min} to ${grouped(max)}.`;
      notify({ topic: "outcome", tone: "error", text });
      showValue();
    }
  };
  return (
    <label class="field" title={help}>
      {label}
      <input
        ref={field}
        type="number"
        required={placeholder === undefined}
        {...{ min, max, placeholder }}
        onChange={take}
      />
    </label>
  );
}

function Numbers(): JSX.Element {
  const workspace = useWorkspace();
  const { infinity, loss = 0, timeout } = rulesInForce(workspace);
  return (
    <div class="row">
      <NumberRule
        label="Timeout, × 30 s"
        help="The rounds of 30 s without news after which a route is withdrawn"
        value={timeout}
        bounds={[1, UNREACHABLE]}
        onChange={(rounds) => changeRules(workspace, { timeout: rounds })}
      />
      <NumberRule
        label="Infinity"
        help="An offer of this or more counts as no route"
        value={infinity}
        placeholder={String(workspace.timeline.recordedRounds.value?.infinity ?? "")}
        bounds={[1, UNREACHABLE]}
        onChange={(distance) => changeRules(workspace, { infinity: distance })}
      />
      <NumberRule
        label="Loss, %"
        help="The chance that a vector is lost. Nothing is lost while the network settles."
        value={Math.round(100 * loss)}
        bounds={[0, 100]}
        onChange={(percent = 0) => changeRules(workspace, { loss: percent / 100 })}
      />
    </div>
  );
}

export function RuleSwitches(): JSX.Element {
  const workspace = useWorkspace();
  const { horizon, route_poisoning, triggered } = rulesInForce(workspace);
  const horizonCheck = (label: string, rule: Horizon): JSX.Element => (
    <Check
      label={label}
      isOn={horizon === rule}
      onChange={(isOn) => changeRules(workspace, { horizon: isOn ? rule : "none" })}
    />
  );
  return (
    <fieldset class="protocol" aria-label="Rules" disabled={!workspace.editor.allows("timeline")}>
      {horizonCheck("Split horizon", "split")}
      {horizonCheck("Poison reverse", "poison-reverse")}
      <Check
        label="Route poisoning"
        isOn={route_poisoning}
        onChange={(isOn) => changeRules(workspace, { route_poisoning: isOn })}
      />
      <Check
        label="Triggered updates"
        isOn={triggered}
        onChange={(isOn) => changeRules(workspace, { triggered: isOn })}
      />
      {!isFollowing(workspace) && <Numbers />}
    </fieldset>
  );
}
