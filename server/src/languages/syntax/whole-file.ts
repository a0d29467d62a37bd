// The limits that concern a file as a whole: its size, and how many errors it may list.

import { classAt, isInWord } from "./character-classes";
import {
  MAX_ERRORS_READ,
  MAX_ERRORS_SHOWN,
  MAX_FILE_CHARACTERS,
  MAX_FILE_LINES,
  MAX_FILE_TOKENS,
} from "./limits";
import { limitPassed } from "./problems";
import type { Problem } from "./syntax";

export interface FileSize {
  readonly lines: number;
  readonly tokens: number;
  /** The characters that are neither printable ASCII nor blanks. Without any, there is no lookalike. */
  readonly unusual: number;
}

export function checkSize(text: string, size: FileSize): Problem | undefined {
  if (text.length > MAX_FILE_CHARACTERS) return tooLarge(MAX_FILE_CHARACTERS, "characters");
  if (size.lines > MAX_FILE_LINES) return tooLarge(MAX_FILE_LINES, "lines");
  if (size.tokens > MAX_FILE_TOKENS)
    return tooLarge(MAX_FILE_TOKENS, "words and punctuation marks");
  return undefined;
}

/**
 * Counts the line breaks and, roughly, the tokens that begin in a part of a text. Whether one begins
 * at a character depends only on that character and the one before it.
 */
export function sizeOf(text: string, start: number, end: number): FileSize {
  let lines = 0;
  let tokens = 0;
  let unusual = 0;
  for (let index = start; index < Math.min(end, text.length); index++) {
    const found = classAt(text, index);
    if (found === "line-break") {
      if (text[index] === "\r" || text[index - 1] !== "\r") lines++;
    } else if (found === "foreign") {
      unusual++;
      if (text[index] > " ") tokens++;
    } else if (found !== "blank" && !(isInWord(text, index) && isInWord(text, index - 1))) {
      tokens++;
    }
  }
  return { lines, tokens, unusual };
}

/** The problems in source order, the first for each span, with a flood of them cut short. */
export function capped(problems: readonly Problem[]): Problem[] {
  const sorted = problems
    .toSorted((a, b) => a.span.start - b.span.start)
    .filter(({ span }, index, all) => {
      const previous = all[index - 1]?.span;
      return previous?.start !== span.start || previous.end !== span.end;
    });
  if (sorted.length <= MAX_ERRORS_SHOWN) return sorted;
  const message =
    sorted.length < MAX_ERRORS_READ
      ? `only the first ${MAX_ERRORS_SHOWN} of ${sorted.length} syntax errors are shown`
      : `only the first ${MAX_ERRORS_SHOWN} syntax errors are shown, and reading stopped after ${MAX_ERRORS_READ}`;
  return [
    ...sorted.slice(0, MAX_ERRORS_SHOWN),
    limitPassed(sorted[MAX_ERRORS_SHOWN].span, message),
  ];
}

function tooLarge(limit: number, unit: string): Problem {
  const message = `this file is not analysed, because it has more than ${limit} ${unit}`;
  return limitPassed({ start: 0, end: 0 }, message);
}
