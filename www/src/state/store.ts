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
