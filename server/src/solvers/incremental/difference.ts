/** Where two lists differ: they agree before `from`, and from `oldTo` and `to` on. */
export interface Difference {
  readonly from: number;
  readonly oldTo: number;
  readonly to: number;
}

/** It compares all that the lists share at both ends, so `same` should only compare pointers. */
export function difference<Item>(
  old: readonly Item[],
  now: readonly Item[],
  same: (a: Item, b: Item) => boolean = (a, b) => a === b,
): Difference {
  let from = 0;
  let oldTo = old.length;
  let to = now.length;
  while (from < to && from < oldTo && same(old[from], now[from])) from++;
  while (from < to && from < oldTo && same(old[oldTo - 1], now[to - 1])) {
    oldTo--;
    to--;
  }
  return { from, oldTo, to };
}
