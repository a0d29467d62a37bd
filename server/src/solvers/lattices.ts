// The ways to build a lattice, from sections 4.2 and 4.3 of Møller and Schwartzbach.

import type { Lattice } from "./lattice";

export type Flat<Value> = Value | "⊥" | "⊤";

/** Values side by side, with ⊥ below them and ⊤ above. They are compared with `===`. */
export function flat<Value>(): Lattice<Flat<Value>> {
  const leq = (left: Flat<Value>, right: Flat<Value>): boolean =>
    left === "⊥" || right === "⊤" || left === right;
  return {
    bottom: "⊥",
    leq,
    join: (left, right) => {
      if (leq(left, right)) return right;
      return leq(right, left) ? left : "⊤";
    },
  };
}

/** Sets ordered by ⊆ and joined by ∪, for what *may* hold. */
export function powerset<Member>(): Lattice<ReadonlySet<Member>> {
  return {
    bottom: new Set(),
    leq: isSubset,
    join: (left, right) => (left.size === 0 ? right : new Set([...left, ...right])),
  };
}

/** Subsets of `universe` ordered by ⊇ and joined by ∩, for what *must* hold. */
export function reversePowerset<Member>(universe: Iterable<Member>): Lattice<ReadonlySet<Member>> {
  const bottom: ReadonlySet<Member> = new Set(universe);
  return {
    bottom,
    leq: (left, right) => isSubset(right, left),
    join: (left, right) =>
      left === bottom ? right : new Set([...left].filter((member) => right.has(member))),
  };
}

/** Pairs, ordered component by component. */
export function product<First, Second>(
  first: Lattice<First>,
  second: Lattice<Second>,
): Lattice<readonly [First, Second]> {
  return {
    bottom: [first.bottom, second.bottom],
    leq: (left, right) => first.leq(left[0], right[0]) && second.leq(left[1], right[1]),
    join: (left, right) => [first.join(left[0], right[0]), second.join(left[1], right[1])],
  };
}

/** Maps, ordered key by key. A missing key stands for ⊥, so the keys need not be known ahead. */
export function map<Key, Value>(values: Lattice<Value>): Lattice<ReadonlyMap<Key, Value>> {
  return {
    bottom: new Map(),
    leq: (left, right) => {
      for (const [key, value] of left) {
        if (!values.leq(value, right.has(key) ? right.get(key)! : values.bottom)) return false;
      }
      return true;
    },
    join: (left, right) => pointwise(left, right, values.join),
  };
}

/** A new least element, `undefined`, which usually means "unreachable". */
export function lift<Element>(inner: Lattice<Element>): Lattice<Element | undefined> {
  return {
    bottom: undefined,
    leq: (left, right) => left === undefined || (right !== undefined && inner.leq(left, right)),
    join: (left, right) => {
      if (left === undefined) return right;
      return right === undefined ? left : inner.join(left, right);
    },
  };
}

/** Combines the values of the keys that both maps have, and keeps the others. */
export function pointwise<Key, Value>(
  left: ReadonlyMap<Key, Value>,
  right: ReadonlyMap<Key, Value>,
  combine: (left: Value, right: Value) => Value,
): ReadonlyMap<Key, Value> {
  const result = new Map(left);
  for (const [key, value] of right) {
    result.set(key, left.has(key) ? combine(left.get(key)!, value) : value);
  }
  return result;
}

function isSubset<Member>(left: ReadonlySet<Member>, right: ReadonlySet<Member>): boolean {
  if (left.size > right.size) return false;
  return left === right || [...left].every((member) => right.has(member));
}
