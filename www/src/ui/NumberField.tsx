import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Props {
  label: string;
  /** A signal is written to; a plain number needs `onChange`. */
  value: Signal<number> | number;
  onChange?: (value: number) => void;
  min?: number;
  max?: number;
  step?: number | "any";
}

/** A field whose form refuses to be submitted until it holds a number in range. */
export function NumberField({
  label,
  value,
  onChange,
  min = 0,
  max = 2 ** 32 - 1,
  step = 1,
}: Props): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const current = typeof value === "number" ? value : value.value;
  // Set by hand, so that a half-typed "0.0" is not rewritten as "0".
  useLayoutEffect(() => {
    if (field.current && field.current.valueAsNumber !== current) field.current.value = String(current);
  }, [current]);
  const onInput = ({
    currentTarget: { validity, valueAsNumber },
  }: {
    currentTarget: HTMLInputElement;
  }): void => {
    if (!validity.valid) return;
    if (typeof value !== "number") value.value = valueAsNumber;
    onChange?.(valueAsNumber);
  };
  return (
    <label class="field">
      {label}
      <input ref={field} type="number" required min={min} max={max} step={step} onInput={onInput} />
    </label>
  );
}
