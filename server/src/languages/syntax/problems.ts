// Small constructors for the parser's diagnostics and their quick fixes.

import type { Fix } from "../diagnostic";
import { shifted, type Span } from "../span";
import type { Problem } from "./syntax";

export function syntaxError(span: Span, message: string, fix?: Fix): Problem {
  const problem: Problem = { code: "syntax-error", severity: "error", span: only(span), message };
  return fix ? { ...problem, fixes: [fix] } : problem;
}

export function limitPassed(span: Span, message: string): Problem {
  return { code: "analysis-limit", severity: "error", span: only(span), message };
}

export function replacement(span: Span, text: string): Fix {
  return { title: `Replace with \`${text.trim()}\``, edits: [{ span: only(span), text }] };
}

/** `word` with the spaces that keep it from joining the text around `span`. */
export function apart(word: string, text: string, { start, end }: Span): string {
  // A neighbour outside ASCII may be a pasted letter.
  const isWord = (character: string): boolean => /\w|[^\s!-~]/.test(character);
  const before = isWord(text.charAt(start - 1)) && isWord(word.charAt(0)) ? " " : "";
  const after = isWord(word.slice(-1)) && isWord(text.charAt(end)) ? " " : "";
  return before + word + after;
}

export function insertion(offset: number, text: string): Fix {
  const span = { start: offset, end: offset };
  return { title: `Insert \`${text.trim()}\``, edits: [{ span, text }] };
}

export function removal(span: Span, what: string): Fix {
  return { title: `Remove ${what}`, edits: [{ span: only(span), text: "" }] };
}

export function shiftedProblem(problem: Problem, by: number): Problem {
  const moved = { ...problem, span: shifted(problem.span, by) };
  if (!problem.fixes) return moved;
  const fixes = problem.fixes.map(({ title, edits }) => ({
    title,
    edits: edits.map(({ span, text }) => ({ span: shifted(span, by), text })),
  }));
  return { ...moved, fixes };
}

/** From the start of one thing to the end of another. */
export function between(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** A token is a span too, but its other fields must not end up in a tree or a diagnostic. */
export function only({ start, end }: Span): Span {
  return { start, end };
}
