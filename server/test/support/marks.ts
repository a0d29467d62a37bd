// Lets a test program carry its own question and answer: `‸` is a cursor and `«…»` a range.

import assert from "node:assert/strict";
import type { Span } from "../../src/languages/span";

export interface Marked {
  /** The program without its marks. */
  readonly text: string;
  readonly cursors: readonly number[];
  /** The only cursor. Reading it fails the test unless there is exactly one. */
  readonly cursor: number;
  /** Ordered by start. They may nest. */
  readonly ranges: readonly Span[];
}

export function marked(source: string): Marked {
  const cursors: number[] = [];
  const ranges: { start: number; end: number }[] = [];
  const open: { end: number }[] = [];
  let text = "";
  for (const character of source) {
    if (character === "‸") {
      cursors.push(text.length);
    } else if (character === "«") {
      const range = { start: text.length, end: text.length };
      ranges.push(range);
      open.push(range);
    } else if (character === "»") {
      const range = open.pop();
      assert.ok(range, "a » has no «");
      range.end = text.length;
    } else {
      text += character;
    }
  }
  assert.equal(open.length, 0, "a « has no »");
  return {
    text,
    cursors,
    ranges,
    get cursor() {
      assert.equal(cursors.length, 1, "the program needs exactly one ‸");
      return cursors[0];
    },
  };
}

/** The text with `«…»` around each span, so that a failing comparison is easy to read. */
export function withRanges(text: string, spans: readonly Span[]): string {
  const marks = spans.flatMap(({ start, end }) => [
    { offset: start, mark: "«" },
    { offset: end, mark: "»" },
  ]);
  marks.sort((left, right) => left.offset - right.offset);
  let result = "";
  let copied = 0;
  for (const { offset, mark } of marks) {
    result += text.slice(copied, offset) + mark;
    copied = offset;
  }
  return result + text.slice(copied);
}
