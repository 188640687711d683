import { computed, type ReadonlySignal, signal } from "@preact/signals";

export type Store<State> = { readonly [Field in keyof State]-?: ReadonlySignal<State[Field]> } & {
  update: (part: Partial<State>) => void;
  reset: () => void;
};

/** Values that change together. Each is read as a signal of its own, so a reader wakes only for its own. */
export function store<State extends object>(initial: State): Store<State> {
  const state = signal(initial);
  const fields = Object.keys(initial) as (keyof State)[];
  return {
    ...Object.fromEntries(fields.map((field) => [field, computed(() => state.value[field])])),
    update: (part: Partial<State>) => {
      state.value = { ...state.peek(), ...part };
    },
    reset: () => {
      state.value = initial;
    },
  } as Store<State>;
}

/** A value that holds only for as long as `subject` stays the same, and is `initial` again for the next. */
export function scopedTo<Value>(
  subject: ReadonlySignal<unknown>,
  initial: Value,
): [value: ReadonlySignal<Value>, set: (value: Value) => void] {
  const latest = signal<{ subject: unknown; value: Value } | undefined>(undefined);
  return [
    computed(() => (latest.value && latest.value.subject === subject.value ? latest.value.value : initial)),
    (value) => {
      latest.value = { subject: subject.peek(), value };
    },
  ];
}
