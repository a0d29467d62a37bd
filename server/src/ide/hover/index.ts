// The hover: a compact card about the variable, expression, call or declaration under the pointer.

import type { FileSpan, Span } from "../../languages/span";
import type { Work } from "../../solvers/work";
import type { Snapshot } from "../../workspace/snapshot";
import { NOT_IMPORTED, type Importing } from "../project/importing";
import { declarationAt, sideEffectLines } from "./declaration";
import { ladderLines } from "./ladder";
import { codeBlock, type Card } from "./markdown";
import { acrossPrograms } from "./programs";
import { subjectAt, type Subject } from "./subject";
import { valueLines } from "./value-card";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

/** `link` gives the address by which Markdown refers to a place in a file. */
export function* hover(
  snapshot: Snapshot,
  offset: number,
  link: (span: FileSpan) => string,
  importing: Importing = NOT_IMPORTED,
): Work<Hover | undefined> {
  const subject = subjectAt(snapshot, offset);
  const named = declarationAt(snapshot, offset);
  // A variable or field has a value here. Any other name speaks for its declaration.
  const hasValue =
    !named || named.declaration.kind === "global" || named.declaration.kind === "field";
  const span = subject && hasValue ? subject.view.place(subject.span) : named?.span;
  if (!span) return undefined;

  if (subject && hasValue) yield* snapshot.compilation.prepareTypes?.() ?? [];
  const header = subject && hasValue ? headerOf(snapshot, subject) : named?.declaration.signature;
  const showsValue = subject && (hasValue || subject.role === "result");
  const subjectIn = (program: Snapshot): Subject | undefined =>
    showsValue ? subjectAt(program, offset) : undefined;

  function* linesIn(card: Card): Work<string[]> {
    const valued = subjectIn(card.snapshot);
    const declaration = declarationAt(card.snapshot, offset)?.declaration;
    return [
      ...(valued ? valueLines(card, valued) : []),
      ...(yield* ladderLines(card, offset, span)),
      ...(declaration ? sideEffectLines(card, declaration) : []),
    ];
  }

  const lines = yield* acrossPrograms({ snapshot, link }, importing, {
    offset,
    subjectIn,
    linesIn,
  });
  const heading = header ? [codeBlock(snapshot.compilation.language, header)] : [];
  const markdown = [...heading, ...lines].join("\n\n");
  return markdown ? { span: { start: span.start, end: span.end }, markdown } : undefined;
}

/** A list in brackets is left out, or it could be taken for the interval. */
function headerOf({ compilation }: Snapshot, { view, span }: Subject): string | undefined {
  const type = compilation.typeAt(view.place(span));
  const text = view.text(span);
  const name = /^.{1,40}$/.test(text) && !/\[[^\]]*,/.test(text) ? text : undefined;
  return name && type ? `${name} : ${type}` : (name ?? type);
}
