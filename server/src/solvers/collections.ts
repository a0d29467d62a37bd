// What `Map` and `Array` lack.

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value for a key of a `Map` or `WeakMap`, which is made and stored if it is not there yet. */
export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const value = make();
  cache.set(key, value);
  return value;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** `items.flatMap(each)`. The built-in one leaves compiled code for each item that it adds. */
export function concatMap<Item, Result>(
  items: readonly Item[],
  each: (item: Item, index: number) => readonly Result[],
): Result[] {
  const results: Result[] = [];
  items.forEach((item, index) => {
    for (const result of each(item, index)) results.push(result);
  });
  return results;
}

/** Likewise where each item gives one result, or none. */
export function mapDefined<Item, Result>(
  items: readonly Item[],
  each: (item: Item, index: number) => Result | undefined,
): Result[] {
  return items.map(each).filter((result) => result !== undefined);
}

/** Twice as quick as `new Map(map)`, which makes a pair of each entry. */
export function copyMap<Key, Value>(map: ReadonlyMap<Key, Value>): Map<Key, Value> {
  const copy = new Map<Key, Value>();
  map.forEach((value, key) => copy.set(key, value));
  return copy;
}

/** The map with each value changed. It is the same map if none is. */
export function mapValues<Key, Value>(
  map: ReadonlyMap<Key, Value>,
  change: (value: Value, key: Key) => Value,
): ReadonlyMap<Key, Value> {
  let changed: Map<Key, Value> | undefined;
  map.forEach((value, key) => {
    const result = change(value, key);
    if (result !== value) (changed ??= copyMap(map)).set(key, result);
  });
  return changed ?? map;
}

/** Whether each value of one map is below what the other has for its key. */
export function isIncluded<Key, Value extends object>(
  left: ReadonlyMap<Key, Value>,
  right: ReadonlyMap<Key, Value>,
  leq: (left: Value, right: Value) => boolean,
): boolean {
  for (const key of left.keys()) {
    const theirs = right.get(key);
    if (!theirs || !leq(left.get(key)!, theirs)) return false;
  }
  return true;
}

/** For short lists that are kept for long: `push` would reserve room for sixteen more. */
export function withItem<Item>(list: readonly Item[], item: Item): readonly Item[] {
  return list.length === 0 ? [item] : list.concat([item]);
}

/** Whether two lists have the very same items, in the same order. */
export function sameItems<Item>(left: readonly Item[], right: readonly Item[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}
