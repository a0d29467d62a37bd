// Names that are made of parts, and short lists of them. Strings make good names, since they can be
// sorted, printed and used as keys. But the engine hashes each new one, and compares it letter by
// letter, so a name that is needed all the time is built, or taken apart, only once.

/** A memo starts afresh at this size, so that it does not grow with the number of edits. */
const MAX_REMEMBERED = 1 << 14;

/** The same pure function, with its results remembered. */
export function memoized<Key, Result extends object | string>(
  compute: (key: Key) => Result,
  capacity = MAX_REMEMBERED,
): (key: Key) => Result {
  const results = new Map<Key, Result>();
  // Several questions about one name often come in a row.
  let lastKey: Key | undefined;
  let last: Result | undefined;
  return (key) => {
    if (key === lastKey && last !== undefined) return last;
    let result = results.get(key);
    if (result === undefined) {
      if (results.size === capacity) results.clear();
      results.set(key, (result = compute(key)));
    }
    lastKey = key;
    return (last = result);
  };
}

/** An equal string. The engine keeps one copy of each property's name, and compares those by address. */
export const interned = memoized((name: string): string => {
  const holder: Record<string, true> = Object.create(null);
  holder[name] = true;
  return Object.keys(holder)[0];
});

/** `names.indexOf(name)`. The built-in one leaves compiled code for each string of the right length. */
export function indexIn(names: readonly string[], name: string): number {
  for (let index = 0; index < names.length; index++) if (names[index] === name) return index;
  return -1;
}

export function isAmong(names: readonly string[], name: string): boolean {
  return indexIn(names, name) >= 0;
}

/** The first list, and then what is new in the second. It is the first itself if nothing is. */
export function extended(names: readonly string[], more: readonly string[]): readonly string[] {
  let all: string[] | undefined;
  for (const name of more) if (!isAmong(all ?? names, name)) (all ??= names.slice()).push(name);
  return all ?? names;
}

/** Sorted, and with each name once. It sorts by insertion, since such lists are short or nearly in order. */
export function sortedSet(names: readonly string[]): readonly string[] {
  if (names.length <= 1) return names;
  const sorted = names.slice();
  let size = 0;
  for (const name of names) {
    let at = size;
    while (at > 0 && sorted[at - 1] !== name && sorted[at - 1] > name) at--;
    if (at > 0 && sorted[at - 1] === name) continue;
    for (let index = size++; index > at; index--) sorted[index] = sorted[index - 1];
    sorted[at] = name;
  }
  return size === sorted.length ? sorted : sorted.slice(0, size);
}
