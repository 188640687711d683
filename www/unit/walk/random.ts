export interface Dice {
  below: (limit: number) => number;
  pick: <Item>(items: readonly Item[]) => Item;
}

/** Lehmer's generator, which is enough to choose moves. */
export function dice(seed: number): Dice {
  let state = (seed * 7919 + 1) % 2147483647;
  const below = (limit: number): number => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  return { below, pick: (items) => items[below(items.length)] };
}
