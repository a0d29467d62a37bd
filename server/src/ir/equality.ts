// The analyses compare procedures, classes and globals by identity, so a front end that has
// recomputed one hands out the old object whenever the two are equal.

/** `previous` if it is structurally equal to `next`, otherwise `next`. */
export function reuseIfEqual<Data>(previous: Data | undefined, next: Data): Data {
  return previous !== undefined && structurallyEqual(previous, next) ? previous : next;
}

/**
 * Compares acyclic plain data: primitives, arrays, records and maps, whose order counts. A property
 * that is `undefined` equals one that is missing.
 */
export function structurallyEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if (Array.isArray(a) || Array.isArray(b)) {
    return Array.isArray(a) && Array.isArray(b) && equalArrays(a, b);
  }
  if (a instanceof Map || b instanceof Map) {
    return a instanceof Map && b instanceof Map && equalArrays([...a], [...b]);
  }
  for (const key in a) if (!structurallyEqual(a[key], b[key])) return false;
  for (const key in b) if (a[key] === undefined && b[key] !== undefined) return false;
  return true;
}

function equalArrays(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => structurallyEqual(item, b[index]));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
