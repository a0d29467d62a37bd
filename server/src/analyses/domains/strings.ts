// Strings as small sets of constants: enough to tell the states of a state machine apart.

/** A sorted set, or `ANY_TEXT`. */
export type Strings = readonly string[] | undefined;

export const ANY_TEXT: Strings = undefined;
export const NO_TEXT: Strings = [];

/** A larger set becomes `ANY_TEXT`, so the lattice has finite height. */
export const MAX_CONSTANTS = 8;

export function isEmpty(strings: Strings): boolean {
  return strings?.length === 0;
}

export function constantOf(strings: Strings): string | undefined {
  return strings?.length === 1 ? strings[0] : undefined;
}

export function contains(strings: Strings, text: string): boolean {
  return strings?.includes(text) ?? true;
}

export function leq(left: Strings, right: Strings): boolean {
  return !right || (left?.every((text) => right.includes(text)) ?? false);
}

export function join(left: Strings, right: Strings): Strings {
  if (leq(right, left)) return left;
  const all = left && right && [...new Set([...left, ...right])].sort();
  return all && all.length <= MAX_CONSTANTS ? all : ANY_TEXT;
}

export function meet(left: Strings, right: Strings): Strings {
  if (leq(left, right)) return left;
  return left ? left.filter((text) => contains(right, text)) : right;
}

export function without(strings: Strings, text: string): Strings {
  return strings?.includes(text) ? strings.filter((other) => other !== text) : strings;
}
