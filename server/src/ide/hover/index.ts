// The hover: a compact card about the variable, expression, call or declaration under the pointer.

import type { FileSpan, Span } from "../../languages/span";
import type { Snapshot } from "../../workspace/snapshot";
import { declarationAt, sideEffectLines } from "./declaration";
import { ladderLines } from "./ladder";
import { codeBlock, type Card } from "./markdown";
import { subjectAt, type Subject } from "./subject";
import { valueLines } from "./value-card";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

/** `link` gives the address by which Markdown refers to a place in a file. */
export function hover(
  snapshot: Snapshot,
  offset: number,
  link: (span: FileSpan) => string,
): Hover | undefined {
  const card: Card = { snapshot, link };
  const subject = subjectAt(snapshot, offset);
  const named = declarationAt(snapshot, offset);
  // A variable or field has a value here. Any other name speaks for its declaration.
  const hasValue =
    !named || named.declaration.kind === "global" || named.declaration.kind === "field";
  const span = subject && hasValue ? subject.view.place(subject.span) : named?.span;
  if (!span) return undefined;

  const header = subject && hasValue ? headerOf(snapshot, subject) : named?.declaration.signature;
  const showsValue = subject && (hasValue || subject.role === "result");
  const sections = [
    header ? [codeBlock(snapshot.compilation.language, header)] : [],
    showsValue ? valueLines(card, subject) : [],
    ladderLines(card, offset),
    named ? sideEffectLines(card, named.declaration) : [],
  ];
  const markdown = sections.flat().join("\n\n");
  return markdown ? { span: { start: span.start, end: span.end }, markdown } : undefined;
}

/** An expression with brackets is left out, or they could be taken for the interval. */
function headerOf({ compilation }: Snapshot, { view, span }: Subject): string | undefined {
  const type = compilation.typeAt(view.place(span));
  const text = view.text(span);
  const name = /^[^[\r\n]{1,40}$/.test(text) ? text : undefined;
  return name && type ? `${name} : ${type}` : (name ?? type);
}
