// A diagnostic as it is cached: its spans count from their own procedures, so an edit that only
// moves code leaves it valid.

import { fileSpan } from "../../analyses/results/source-names";
import type { GlobalId, ProcedureId } from "../../ir/program";
import type { Compilation } from "../../languages/compilation";
import type { Diagnostic } from "../../languages/diagnostic";
import { shifted, type Span } from "../../languages/span";

export interface Finding extends Omit<Diagnostic<Span>, "related"> {
  readonly notes?: readonly Note[];
}

export type Note = { readonly message: string } & (
  { readonly procedure: ProcedureId; readonly span: Span } | { readonly global: GlobalId }
);

/** `offset` is where its unit starts in the root file. */
export function place(compilation: Compilation, finding: Finding, offset: number): Diagnostic {
  const { code, severity, span, message, notes, fixes } = finding;
  const related = notes?.flatMap((note) => {
    const where =
      "global" in note
        ? compilation.declarationOf(note.global)?.source?.name
        : fileSpan(compilation.sourceOf(note.procedure), note.span);
    return where ? [{ span: where, message: note.message }] : [];
  });
  return {
    code,
    severity,
    span: { uri: compilation.root.uri, start: offset + span.start, end: offset + span.end },
    message,
    related,
    fixes: fixes?.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ span: shifted(edit.span, offset), text: edit.text })),
    })),
  };
}
