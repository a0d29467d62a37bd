// Keeps count of a file's lines and tokens, by counting only what each edit removed and added.

import type { Span } from "../languages/span";
import { sizeOf, type FileSize } from "../languages/syntax/whole-file";
import type { Work } from "../solvers/work";
import { changeBetween } from "./text-change";

const CHARACTERS_PER_PAUSE = 100_000;

export class SizeMeter {
  private text = "";
  private size: FileSize = { lines: 0, tokens: 0, unusual: 0 };

  *measure(text: string): Work<FileSize> {
    const { start, end } = changeBetween(this.text, text);
    const growth = text.length - this.text.length;
    // The character behind the change has a new neighbour, so it is counted again.
    const kept = yield* counted(this.size, -1, this.text, { start, end: end + 1 });
    this.size = yield* counted(kept, 1, text, { start, end: end + growth + 1 });
    this.text = text;
    return this.size;
  }
}

/** A size with that of a part of a text added or taken away. */
function* counted(
  before: FileSize,
  sign: 1 | -1,
  text: string,
  { start, end }: Span,
): Work<FileSize> {
  let { lines, tokens, unusual } = before;
  for (let from = start; from < end; from += CHARACTERS_PER_PAUSE) {
    if (from > start) yield;
    const part = sizeOf(text, from, Math.min(end, from + CHARACTERS_PER_PAUSE));
    lines += sign * part.lines;
    tokens += sign * part.tokens;
    unusual += sign * part.unusual;
  }
  return { lines, tokens, unusual };
}
