// Fields and globals often change together: a queue's `head` and `tail` are both null or neither, and
// `ready` is set along with `data`. The test that relies on this is in some other procedure, out of
// sight of pending-tests.ts. So paths are also kept apart by how many of these places are null.
// This is a heuristic: any choice is sound.

import { cellOf, isArray, isGlobal } from "./cells";
import type { Memory } from "./memory";
import { isOnlyNull, type Value } from "./value";

/** Counts that differ by this many share a pattern, which bounds the cost. */
const PATTERNS = 4;

/** A single digit, for the globals and for the fields of the objects that calls work on. */
export function nullPattern(memory: Memory, objects: readonly Value[]): number {
  const globals: Value[] = [];
  for (const [cell, { content }] of memory) if (isGlobal(cell)) globals.push(content);

  let count = countNulls(globals);
  for (const object of objects) {
    if (object.targets.length !== 1 || isArray(object.targets[0])) continue;
    const fields = memory.get(cellOf(object.targets[0]))?.content.fields;
    if (fields) count += countNulls([...fields.values()]);
  }
  return count % PATTERNS;
}

/** A place by itself has nothing to agree with. */
function countNulls(places: readonly Value[]): number {
  return places.length < 2 ? 0 : places.filter(isOnlyNull).length;
}
