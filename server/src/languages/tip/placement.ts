// What is cached with a declaration counts from that declaration's start. This puts it in the file.

import type { ProcedureId } from "../../ir/program";
import type { Diagnostic } from "../diagnostic";
import type { Roster } from "../roster";
import { shifted, type FileSpan, type Span } from "../span";

export class Placement {
  constructor(
    readonly uri: string,
    readonly text: string,
    private readonly roster: Roster,
    /** By declaration. */
    private readonly extents: readonly Span[],
  ) {}

  indexOf(procedure: ProcedureId): number {
    const index = this.roster.indexOf(procedure);
    if (index === undefined) throw new Error(`There is no procedure ${procedure}`);
    return index;
  }

  offsetOf(procedure: ProcedureId): number {
    return this.extents[this.indexOf(procedure)].start;
  }

  place(procedure: ProcedureId, span: Span): FileSpan {
    return this.inFile(span, this.offsetOf(procedure));
  }

  /** For a diagnostic whose spans all count from `offset`. */
  diagnostic({ span, related, fixes, ...rest }: Diagnostic<Span>, offset: number): Diagnostic {
    return {
      ...rest,
      span: this.inFile(span, offset),
      related: related?.map((note) => ({ ...note, span: this.inFile(note.span, offset) })),
      fixes: fixes?.map(({ title, edits }) => ({
        title,
        edits: edits.map((edit) => ({ ...edit, span: shifted(edit.span, offset) })),
      })),
    };
  }

  private inFile(span: Span, offset: number): FileSpan {
    return { uri: this.uri, ...shifted(span, offset) };
  }
}
