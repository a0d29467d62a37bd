// `// tealtip-ignore CODE` silences that finding on its own line, or on the next if it stands alone.

import type { Compilation, LanguageId } from "../../languages/compilation";
import type { Diagnostic, DiagnosticCode, Fix } from "../../languages/diagnostic";
import { shifted, type Span } from "../../languages/span";
import { scan } from "../../languages/syntax/scanner";
import { cached } from "../../solvers/collections";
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

/** What the comments of one line ask for. They count from its start. */
type Request = Pick<Silence, "comments" | "codes">;

/** Follows one file through its versions, and scans only the lines that are new. */
export class Silencer {
  private requests = new Map<string, Request>();

  /** The diagnostics must be in the order of the text. */
  filter(sorted: readonly Diagnostic[], { root, language }: Compilation): readonly Diagnostic[] {
    if (sorted.length === 0) return sorted;
    const old = this.requests;
    const requests = (this.requests = new Map<string, Request>());
    const silences = findSilences(root.text, (line) =>
      cached(requests, line, () => old.get(line) ?? requestOf(line, language)),
    );

    let first = 0;
    return sorted.filter(({ code, span: { start } }) => {
      while (first < silences.length && silences[first].line.end < start) first++;
      for (let at = first; at < silences.length && silences[at].line.start <= start; at++) {
        if (silences[at].codes.includes(code)) return NEVER_SILENCED.includes(code);
      }
      return true;
    });
  }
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
  return findSilences(text, (line) => requestOf(line, language));
}

/** In the order of their lines. */
function findSilences(text: string, read: (line: string) => Request): Silence[] {
  const silences: Silence[] = [];
  for (let at = text.indexOf(MARKER); at >= 0;) {
    const line = lineAround(text, at);
    const { comments, codes } = read(text.slice(line.start, line.end));
    silences.push({
      comments: comments.map((comment) => shifted(comment, line.start)),
      line: isCommentLine(text, line) ? nextCodeLine(text, line) : line,
      codes,
    });
    at = text.indexOf(MARKER, line.end);
  }
  return silences;
}

function requestOf(line: string, language: LanguageId): Request {
  const comments = scan(line, LEXICONS[language]).filter(
    (token) => token.kind === "comment" && token.text.includes(MARKER),
  );
  const codes = comments.flatMap(({ text }) => text.split(MARKER)[1]?.match(/[a-z-]+/g) ?? []);
  return { comments, codes };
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
