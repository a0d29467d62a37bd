// `// tealtip-ignore CODE` silences that finding on its own line, or on the next if it stands alone.

import type { Compilation, LanguageId } from "../../languages/compilation";
import type { Diagnostic, DiagnosticCode, Fix } from "../../languages/diagnostic";
import { shifted, type Span } from "../../languages/span";
import { scan } from "../../languages/syntax/scanner";
import { lineAround, lineBreakOf } from "../fixes/edits";
import { LEXICONS } from "../names/cursor";

const MARKER = "tealtip-ignore";

/** Without these, the file could seem to have been analysed in full when it was not. */
const NEVER_SILENCED: readonly DiagnosticCode[] = ["syntax-error", "internal-error"];

export interface Silence {
  /** The comments that ask for it. */
  readonly comments: readonly Span[];
  readonly line: Span;
  readonly codes: readonly string[];
}

export function withoutSilenced(
  diagnostics: readonly Diagnostic[],
  compilation: Compilation,
): readonly Diagnostic[] {
  const silences = silencesIn(compilation.root.text, compilation.language);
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
  const edit = {
    span: { start, end: start },
    text: `${indentation}// ${MARKER} ${code}${lineBreakOf(text)}`,
  };
  return { title: `Silence ${code} on this line`, edits: [edit] };
}

export function silencesIn(text: string, language: LanguageId): Silence[] {
  const silences: Silence[] = [];
  for (let at = text.indexOf(MARKER); at >= 0;) {
    const line = lineAround(text, at);
    const comments = scan(text.slice(line.start, line.end), LEXICONS[language]).filter(
      (token) => token.kind === "comment" && token.text.includes(MARKER),
    );
    const codes = comments.flatMap(
      (comment) => comment.text.split(MARKER)[1]?.match(/[a-z-]+/g) ?? [],
    );
    silences.push({
      comments: comments.map((comment) => shifted(comment, line.start)),
      line: isCommentLine(text, line) ? nextCodeLine(text, line) : line,
      codes,
    });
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
