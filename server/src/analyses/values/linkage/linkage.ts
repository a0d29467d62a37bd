// All that the analysis of one procedure may ask about the rest of the program. Answers keep their
// identity while they stay equal, so an old analysis is checked by asking its questions again.

import type { Class, ClassId, GlobalId, ProcedureId, Variable } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import type { Role } from "./roles";

export interface Linkage {
  signatureOf(procedure: ProcedureId): Signature | undefined;
  classOf(id: ClassId): Class | undefined;
  roleOf(name: string): Role | undefined;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** A `guess` is what is left of a header that did not parse. */
  readonly status: "concrete" | "abstract" | "guess";
  /** The globals that it or its callees may touch. Sorted. */
  readonly globals: readonly GlobalId[];
  /** The same for all procedures that may call one another. */
  readonly recursion: string | undefined;
  /** For a constructor, the fields that it assigns before anything can read them. */
  readonly initializes: readonly string[];
}

/** The questions that an analysis asked of its linkage, with the answers. */
export class Lookups {
  private readonly signatures = new Map<ProcedureId, Signature | undefined>();
  private readonly classes = new Map<ClassId, Class | undefined>();
  private readonly roles = new Map<string, Role | undefined>();

  /** The linkage, with each question and answer noted here. */
  recording(linkage: Linkage): Linkage {
    return {
      signatureOf: (id) => cached(this.signatures, id, () => linkage.signatureOf(id)),
      classOf: (id) => cached(this.classes, id, () => linkage.classOf(id)),
      roleOf: (name) => cached(this.roles, name, () => linkage.roleOf(name)),
    };
  }

  agreeWith(linkage: Linkage): boolean {
    for (const [id, signature] of this.signatures)
      if (linkage.signatureOf(id) !== signature) return false;
    for (const [id, found] of this.classes) if (linkage.classOf(id) !== found) return false;
    for (const [name, role] of this.roles) if (linkage.roleOf(name) !== role) return false;
    return true;
  }
}
