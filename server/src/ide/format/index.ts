// The formatter. It changes nothing but the blanks between tokens, so comments stay and the program
// stays the same. The tree says where lines start; the tokens say where spaces go.

import type { CompiledFile, LanguageId } from "../../languages/compilation";
import type { Syntax } from "../../languages/syntax/syntax";
import type * as Teal from "../../languages/teal/ast";
import { tealSyntax } from "../../languages/teal/syntax";
import type * as Tip from "../../languages/tip/ast";
import { tipSyntax } from "../../languages/tip/syntax";
import type { Span } from "../../languages/span";
import { finish, type Work } from "../../solvers/work";
import { WorkLog } from "../../solvers/work-log";
import { ParsedFile } from "../../workspace/parsed-file";
import { silencesIn } from "../diagnostics/silencing";
import { lineBreakOf } from "../fixes/edits";
import { gapsOf, type Gap } from "./gaps";

/** The width comes from the editor, and may be any number. */
const WIDEST_INDENTATION = 16;

export interface FormatOptions {
  readonly tabSize: number;
  readonly insertSpaces: boolean;
}

export interface FormatEdit {
  readonly span: Span;
  readonly text: string;
}

/** A file with syntax errors is left as it is. */
export function formatDocument(language: LanguageId, text: string, options: FormatOptions): string {
  const syntax: Syntax<Tip.Declaration | Teal.Declaration> =
    language === "tip" ? tipSyntax : tealSyntax;
  const parse = finish(new ParsedFile(syntax).update(text, new WorkLog()));
  let formatted = "";
  let offset = 0;
  for (const edit of finish(formattingEdits(language, { text, parse }, options))) {
    formatted += text.slice(offset, edit.span.start) + edit.text;
    offset = edit.span.end;
  }
  return formatted + text.slice(offset);
}

/** One edit for each run of blanks that changes, so that an editor keeps its cursor and markers. */
export function* formattingEdits(
  language: LanguageId,
  { text, parse }: Pick<CompiledFile, "text" | "parse">,
  options: FormatOptions,
): Work<FormatEdit[]> {
  if (parse.diagnostics.length > 0) return [];

  const lineBreak = lineBreakOf(text);
  const width = Math.min(Math.max(options.tabSize, 0), WIDEST_INDENTATION);
  const indentation = options.insertSpaces ? " ".repeat(width) : "\t";
  const blanksOf = (gap: Gap): string =>
    lineBreak.repeat(gap.lineBreaks) + indentation.repeat(gap.level) + (gap.hasSpace ? " " : "");

  const silenced = silencesIn(text, language).map(({ line }) => line);

  const edits: FormatEdit[] = [];
  for (const gap of gapsOf(language, text, parse.declarations, silenced)) {
    const { span } = gap;
    const blanks = blanksOf(gap);
    if (blanks !== text.slice(span.start, span.end)) edits.push({ span, text: blanks });
    if (gap.lineBreaks > 0) yield;
  }
  return edits;
}
