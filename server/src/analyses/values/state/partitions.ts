// Path sensitivity under a budget. A point has several states, one for each way in which its pending
// tests would come out, so that `if (c) p = …; if (c) *p` is not spoilt by the join in between.

import type { Lattice } from "../../../solvers/lattice";
import type { State } from "./state";

const MAX_PARTITIONS = 8;

/**
 * The keys have one letter for each pending test, nearest first, and then the null pattern. All have
 * the same length. When there are too many states, the keys are cut short. No state means unreachable.
 */
export type Partitions = ReadonlyMap<string, State>;

export const UNREACHABLE: Partitions = new Map();

export const partitions: Lattice<Partitions> = {
  bottom: UNREACHABLE,

  join(left, right) {
    if (left.size === 0 || right.size === 0) return left.size === 0 ? right : left;
    return partition([...left, ...right]);
  },

  leq(left, right) {
    const length = keyLength(right);
    for (const [key, state] of left) {
      const other = right.get(key.slice(0, length));
      if (!other || !state.leq(other)) return false;
    }
    return true;
  },
};

/** Joins the states that have one key. */
export function partition(keyed: readonly (readonly [string, State])[]): Partitions {
  if (keyed.length <= 1) return keyed.length === 0 ? UNREACHABLE : new Map(keyed);
  let length = keyed.reduce((least, [key]) => Math.min(least, key.length), Infinity);
  const countKeys = (): number => new Set(keyed.map(([key]) => key.slice(0, length))).size;
  while (keyed.length > MAX_PARTITIONS && countKeys() > MAX_PARTITIONS) length--;
  return regroup(keyed, length);
}

/** Widens each of the next states against what the previous ones had under its key. */
export function widenPartitions(
  previous: Partitions,
  next: Partitions,
  widen: (previous: State, next: State) => State,
): Partitions {
  const earlier = regroup([...previous], keyLength(next));
  const widened = new Map<string, State>();
  for (const [key, state] of next) {
    const old = earlier.get(key);
    widened.set(key, old ? widen(old, state) : state);
  }
  return widened;
}

function regroup(keyed: readonly (readonly [string, State])[], length: number): Partitions {
  const groups = new Map<string, State>();
  for (const [longKey, state] of keyed) {
    const key = longKey.slice(0, length);
    groups.set(key, groups.get(key)?.join(state) ?? state);
  }
  return groups;
}

function keyLength(states: Partitions): number {
  for (const key of states.keys()) return key.length;
  return 0;
}
