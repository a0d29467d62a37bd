// Finds where two versions of a text differ. Comparing whole blocks leaves the work to the engine,
// which is many times faster than a loop over characters.

import type { Span } from "../languages/span";

const BLOCK_SIZES = [16_384, 128, 1];

/** The part of `before` that lies between the prefix and the suffix that it shares with `after`. */
export function changeBetween(before: string, after: string): Span {
  const shorter = Math.min(before.length, after.length);
  const prefix = commonLength(
    shorter,
    (from, to) => before.slice(from, to) === after.slice(from, to),
  );
  const suffix = commonLength(
    shorter - prefix,
    (from, to) => sliceFromEnd(before, from, to) === sliceFromEnd(after, from, to),
  );
  return { start: prefix, end: before.length - suffix };
}

function commonLength(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const size of BLOCK_SIZES) {
    while (length + size <= limit && agree(length, length + size)) length += size;
  }
  return length;
}

function sliceFromEnd(text: string, from: number, to: number): string {
  return text.slice(text.length - to, text.length - from);
}
