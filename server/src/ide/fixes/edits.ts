// The text edits that quick fixes are made of.

import type { Fix } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";

export type Edit = Fix["edits"][number];

export function insertion(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}

/**
 * Takes the whole lines if nothing else is on them, and otherwise leaves no double or trailing blank.
 * `offset` is where in `text` the span counts from.
 */
export function removal(text: string, offset: number, span: Span): Edit {
  const isBlank = (index: number): boolean => text[index] === " " || text[index] === "\t";
  let [start, end] = [offset + span.start, offset + span.end];
  while (isBlank(start - 1)) start--;
  while (isBlank(end)) end++;
  const lineBreak = /^\r?\n/.exec(text.slice(end, end + 2))?.[0];
  if (!lineBreak) {
    if (!isBlank(offset + span.start - 1)) end = offset + span.end;
    start = offset + span.start;
  } else if (start === 0 || text[start - 1] === "\n") {
    end += lineBreak.length;
  }
  return { span: { start: start - offset, end: end - offset }, text: "" };
}

/** In the order of the text. Those that touch become one, so that no editor can swap them. */
export function merged(edits: readonly Edit[]): Edit[] {
  const result: Edit[] = [];
  for (const { span, text } of edits.toSorted(
    (left, right) => left.span.start - right.span.start,
  )) {
    const last = result.at(-1);
    if (!last || last.span.end < span.start) {
      result.push({ span, text });
    } else {
      const end = Math.max(last.span.end, span.end);
      result[result.length - 1] = { span: { start: last.span.start, end }, text: last.text + text };
    }
  }
  return result;
}

/** Without its line break. */
export function lineAround(text: string, offset: number): Span {
  const isBreak = (at: number): boolean => text[at] === "\n" || text[at] === "\r";
  let [start, end] = [offset, offset];
  while (start > 0 && !isBreak(start - 1)) start--;
  while (end < text.length && !isBreak(end)) end++;
  return { start, end };
}

export function lineBreakOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
}

/** The blanks before the offset, if nothing else precedes it on its line. */
export function indentationAt(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || /[\r\n]/.test(text[start - 1]) ? text.slice(start, offset) : undefined;
}
