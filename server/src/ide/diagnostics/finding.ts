// A diagnostic as it is cached: its spans count from their own procedures, so an edit that only
// moves code leaves it valid.

import type { VariableId } from "../../ir/instructions";
import type { GlobalId, ProcedureId } from "../../ir/program";
import type { Compilation } from "../../languages/compilation";
import type { Diagnostic } from "../../languages/diagnostic";
import { shifted, type FileSpan, type Span } from "../../languages/span";
import type { Goal } from "../../trials/goals";

export interface Finding extends Omit<Diagnostic<Span>, "related"> {
  readonly notes?: readonly Note[];
  readonly suspicion?: Suspicion;
}

/** What a finding says of an operation that a run can put to the test. */
export interface Suspicion {
  /** It fails whenever it is reached. */
  readonly isCertain: boolean;
  /** A run that meets one of these confirms it. */
  readonly goals: readonly Goal[];
  /** What the analysis could not prove: "`n` is never 0". */
  readonly claim: string;
  /** What is worth adding, whichever way the trials go. */
  readonly advice?: string;
  /** For an annotation: "parameter `x` of `f` is declared as `int`". */
  readonly declaration?: string;
  /** For an address that escapes: whose it is. */
  readonly local?: { readonly procedure: ProcedureId; readonly variable: VariableId };
}

export interface PlacedFinding extends Diagnostic {
  readonly suspicion?: Suspicion;
}

export type Note = { readonly message: string } & (
  { readonly procedure: ProcedureId; readonly span: Span } | { readonly global: GlobalId }
);

/** `offset` is where its unit starts in the root file. */
export function place(compilation: Compilation, finding: Finding, offset: number): PlacedFinding {
  const { code, severity, span, message, notes, fixes, suspicion } = finding;
  return {
    code,
    severity,
    span: { uri: compilation.root.uri, start: offset + span.start, end: offset + span.end },
    message,
    related: notes && placeNotes(compilation, notes),
    suspicion,
    fixes: fixes?.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ span: shifted(edit.span, offset), text: edit.text })),
    })),
  };
}

export function placeNotes(
  compilation: Compilation,
  notes: readonly Note[],
): Diagnostic["related"] {
  const related: { span: FileSpan; message: string }[] = [];
  for (const note of notes) {
    const span = spanOfNote(compilation, note);
    if (span) related.push({ span, message: note.message });
  }
  return related;
}

export function spanOfNote(compilation: Compilation, note: Note): FileSpan | undefined {
  if ("global" in note) return compilation.declarationOf(note.global)?.source?.name;
  const { file, offset } = compilation.sourceOf(note.procedure);
  return { uri: file.uri, start: offset + note.span.start, end: offset + note.span.end };
}
