// The limits that concern a file as a whole: its size, and how many errors it may list.

import {
  MAX_ERRORS_READ,
  MAX_ERRORS_SHOWN,
  MAX_FILE_CHARACTERS,
  MAX_FILE_LINES,
  MAX_FILE_TOKENS,
} from "./limits";
import { limitPassed } from "./problems";
import { isWordCharacter } from "./scanner";
import type { Problem } from "./syntax";

export function checkSize(text: string): Problem | undefined {
  if (text.length > MAX_FILE_CHARACTERS) return tooLarge(MAX_FILE_CHARACTERS, "characters");
  if (text.length > MAX_FILE_LINES && countLines(text) > MAX_FILE_LINES) {
    return tooLarge(MAX_FILE_LINES, "lines");
  }
  if (text.length > MAX_FILE_TOKENS && countTokens(text) > MAX_FILE_TOKENS) {
    return tooLarge(MAX_FILE_TOKENS, "words and punctuation marks");
  }
  return undefined;
}

/** The problems in source order, with a flood of them cut short. */
export function capped(problems: readonly Problem[]): Problem[] {
  const sorted = problems.toSorted((a, b) => a.span.start - b.span.start);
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

/** An estimate, which takes a fraction of the time of scanning. */
function countTokens(text: string): number {
  let count = 0;
  let isInWord = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    const isPartOfWord = isWordCharacter(character);
    if (character > " " && !(isInWord && isPartOfWord)) count++;
    isInWord = isPartOfWord;
  }
  return count;
}

function countLines(text: string): number {
  const lineBreak = text.includes("\n") ? "\n" : "\r";
  let count = 0;
  for (let at = text.indexOf(lineBreak); at >= 0; at = text.indexOf(lineBreak, at + 1)) count++;
  return count;
}
