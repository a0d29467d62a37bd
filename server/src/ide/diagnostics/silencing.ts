// `// tealtip-ignore CODE` silences that finding on its own line, or on the next if it stands alone.

import type { Compilation } from "../../languages/compilation";
import type { Diagnostic, DiagnosticCode, Fix } from "../../languages/diagnostic";
import type { Span } from "../../languages/span";
import { scan } from "../../languages/syntax/scanner";
import { LEXICONS } from "../names/cursor";

const MARKER = "tealtip-ignore";

/** Without these, the file could seem to have been analysed in full when it was not. */
const NEVER_SILENCED: readonly DiagnosticCode[] = ["syntax-error", "internal-error"];

interface Silence {
  readonly line: Span;
  readonly codes: readonly string[];
}

export function withoutSilenced(
  diagnostics: readonly Diagnostic[],
  compilation: Compilation,
): readonly Diagnostic[] {
  const silences = findSilences(compilation);
  if (silences.length === 0) return diagnostics;
  const isSilenced = ({ code, span }: Diagnostic): boolean =>
    !NEVER_SILENCED.includes(code) &&
    silences.some(
      ({ line, codes }) =>
        line.start <= span.start && span.start <= line.end && codes.includes(code),
    );
  return diagnostics.filter((diagnostic) => !isSilenced(diagnostic));
}

/** Adds the comment above the finding's line. Only a warning, or less, is offered this. */
export function silencingFix({ code, severity, span }: Diagnostic, text: string): Fix | undefined {
  if (severity === "error" || NEVER_SILENCED.includes(code)) return undefined;
  const { start, end } = lineAround(text, span.start);
  const indentation = /^[ \t]*/.exec(text.slice(start, end))?.[0] ?? "";
  const lineBreak = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  const edit = {
    span: { start, end: start },
    text: `${indentation}// ${MARKER} ${code}${lineBreak}`,
  };
  return { title: `Silence ${code} on this line`, edits: [edit] };
}

function findSilences({ root: { text }, language }: Compilation): Silence[] {
  const silences: Silence[] = [];
  for (let at = text.indexOf(MARKER); at >= 0;) {
    const line = lineAround(text, at);
    const comments = scan(text.slice(line.start, line.end), LEXICONS[language]).filter(
      ({ kind }) => kind === "comment",
    );
    const codes = comments.flatMap(
      (comment) => comment.text.split(MARKER)[1]?.match(/[a-z-]+/g) ?? [],
    );
    silences.push({ line: isCommentLine(text, line) ? nextCodeLine(text, line) : line, codes });
    at = text.indexOf(MARKER, line.end);
  }
  return silences;
}

function nextCodeLine(text: string, from: Span): Span {
  let line = from;
  while (line.end < text.length && isCommentLine(text, line)) {
    line = lineAround(text, line.end + (text.startsWith("\r\n", line.end) ? 2 : 1));
  }
  return line;
}

function isCommentLine(text: string, { start, end }: Span): boolean {
  return /^\s*(\/\/.*|\/\*((?!\*\/).)*\*\/\s*)$/.test(text.slice(start, end));
}

function lineAround(text: string, offset: number): Span {
  const isBreak = (at: number): boolean => text[at] === "\n" || text[at] === "\r";
  let [start, end] = [offset, offset];
  while (start > 0 && !isBreak(start - 1)) start--;
  while (end < text.length && !isBreak(end)) end++;
  return { start, end };
}
