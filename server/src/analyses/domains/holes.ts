// Which elements of an array may still be unfilled. It is a simple case of array segmentation
// (Cousot, Cousot and Logozzo, 2011): one segment of holes, with filled ones on either side.
//
// The segment is described by the set of its indices. As a symbol of the numeric domain, that set
// gets bounds such as `i ≤ holes < n`, and the array is full once they cross.

import * as Integer from "./integer";

export interface Holes {
  /** Nothing is known below this index, so that an array may be used from 1 on. */
  readonly start: bigint;
  /** The indices, from `start` on, of the elements that are null. */
  readonly elements: Integer.Integer;
  /** The indices of the elements that are arrays with a null in them: a matrix's unfinished rows. */
  readonly rows: Integer.Integer;
}

/** The least element, which also serves values that are no arrays. */
export const NO_HOLES: Holes = {
  start: 0n,
  elements: Integer.NO_INTEGER,
  rows: Integer.NO_INTEGER,
};

export const ANY_HOLES: Holes = { start: 0n, elements: Integer.NATURAL, rows: Integer.NATURAL };

/** How many leading elements may be left out. It keeps the lattice's height finite. */
export const MAX_START = 2n;

export function isFull({ start, elements }: Holes): boolean {
  return start === 0n && Integer.isEmpty(elements);
}

export function leq(left: Holes, right: Holes): boolean {
  if (left === right) return true;
  return (
    left.start <= right.start &&
    Integer.leq(from(left, right.start), right.elements) &&
    Integer.leq(left.rows, right.rows)
  );
}

/** `mergeIndices` is the join of integers, or a widening. */
export function merge(left: Holes, right: Holes, mergeIndices = Integer.join): Holes {
  if (leq(right, left)) return left;
  const start = left.start > right.start ? left.start : right.start;
  return {
    start,
    elements: mergeIndices(from(left, start), from(right, start)),
    rows: mergeIndices(left.rows, right.rows),
  };
}

/**
 * Two descriptions of one array. The lower `start` is kept only if no hole lies between the two, so
 * that whatever was known about either set of indices is true of the new one.
 */
export function meet(left: Holes, right: Holes): Holes {
  if (left === right) return left;
  const [lower, higher] = left.start <= right.start ? [left, right] : [right, left];
  const start = hasIndexBelow(lower, higher.start) ? higher.start : lower.start;
  const elements = Integer.meet(from(left, higher.start), from(right, higher.start));
  const rows = Integer.meet(left.rows, right.rows);
  const isSame = start === left.start && elements === left.elements && rows === left.rows;
  return isSame ? left : { start, elements, rows };
}

/** If so, what is known of the holes from that index on is not known of all these. */
export function hasIndexBelow({ start, elements }: Holes, index: bigint): boolean {
  return start < index && elements.low < index;
}

export function withIndices(
  holes: Holes,
  part: "elements" | "rows",
  indices: Integer.Integer,
): Holes {
  const { start, elements, rows } = holes;
  if (indices === holes[part]) return holes;
  return part === "rows" ? { start, elements, rows: indices } : { start, elements: indices, rows };
}

/** Gives up on the elements below an index. */
export function startingAt(holes: Holes, start: bigint): Holes {
  return { start, elements: from(holes, start), rows: holes.rows };
}

function from({ start, elements }: Holes, index: bigint): Integer.Integer {
  return index <= start ? elements : Integer.meet(elements, Integer.range(index, Infinity));
}
