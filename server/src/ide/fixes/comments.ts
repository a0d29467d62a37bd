// Adjusts any fix so that it loses no comment, and each `tealtip-ignore` stays with its code.

import { contains, type Span } from "../../languages/span";
import type { Token } from "../../languages/syntax/tokens";
import type { Silence } from "../diagnostics/silencing";
import { lineAround, lineBreakOf, merged, removal, type Edit } from "./edits";

/** Writes the comments that an edit would take with it behind its new text. */
export function keepingComments(edit: Edit, text: string, comments: readonly Token[]): Edit {
  const lost = comments.filter((one) => contains(edit.span, one) && !edit.text.includes(one.text));
  if (lost.length === 0) return edit;

  const span = edit.text === "" ? trimmed(text, edit.span) : edit.span;
  const [indentation] = /^[ \t]*/.exec(text.slice(lineAround(text, span.start).start, span.start))!;
  const newLine = lineBreakOf(text) + indentation;
  const written = lost.map((one) => one.text + (one.text.startsWith("//") ? newLine : " "));
  const joined = (edit.text && `${edit.text.trimEnd()} `) + written.join("");
  const endsLine = text.slice(span.end, lineAround(text, span.end).end).trim() === "";
  const needsLineEnd = !endsLine && lost[lost.length - 1].text.startsWith("//");
  return { span, text: needsLineEnd ? joined : joined.trimEnd() };
}

/** Once their lines have no code, these comments would silence the next statement instead. */
export function orphanedBy(
  edits: readonly Edit[],
  silences: readonly Silence[],
  tokens: readonly Token[],
): Span[] {
  const isDeleted = (token: Token): boolean =>
    edits.some(({ span, text }) => text === "" && contains(span, token));
  return silences.flatMap(({ line, comments }) => {
    const code = tokens.filter((token) => token.kind !== "comment" && contains(line, token));
    return code.length > 0 && code.every(isDeleted) ? comments : [];
  });
}

/** Also deletes these comments, and the lines that this leaves empty. */
export function withRemoved(
  comments: readonly Span[],
  edits: readonly Edit[],
  text: string,
): Edit[] {
  if (comments.length === 0) return [...edits];
  const withBlanksBefore = ({ start, end }: Span): Span => {
    while (text[start - 1] === " " || text[start - 1] === "\t") start--;
    return { start, end };
  };
  const deletions = comments.map((comment) => ({ span: withBlanksBefore(comment), text: "" }));
  return merged(
    merged([...edits, ...deletions]).map((edit) =>
      edit.text === "" ? removal(text, 0, trimmed(text, edit.span)) : edit,
    ),
  );
}

/** A new line in the middle of a silenced one would part the code from its comment. */
export function keepingLine(edit: Edit, silences: readonly Silence[]): Edit {
  const isSilenced = silences.some(({ line }) => contains(line, edit.span));
  const mayNeedBreaks = /"|\/\//.test(edit.text);
  return isSilenced && !mayNeedBreaks
    ? { ...edit, text: edit.text.replace(/[\r\n]\s*/g, " ") }
    : edit;
}

function trimmed(text: string, { start, end }: Span): Span {
  const inner = text.slice(start, end);
  return { start: end - inner.trimStart().length, end: start + inner.trimEnd().length };
}
