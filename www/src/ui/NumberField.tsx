import type { Signal } from "@preact/signals";
import type { JSX } from "preact";

interface Props {
  label: string;
  value: Signal<number>;
  min?: number;
  max?: number;
  step?: number | "any";
}

/** A field whose form refuses to be submitted until it holds a number in range. */
export function NumberField({ label, value, min = 0, max, step = 1 }: Props): JSX.Element {
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.validity.valid) value.value = currentTarget.valueAsNumber;
  };
  return (
    <label class="field">
      {label}
      <input
        type="number"
        required
        min={min}
        max={max}
        step={step}
        defaultValue={value.peek()}
        onInput={onInput}
      />
    </label>
  );
}
