// All that the analysis of one procedure may ask about the rest of the program. Answers keep their
// identity while they stay equal, so an old analysis is checked by asking its questions again.

import type { Replacement } from "../../../ir/changes";
import type {
  Class,
  ClassId,
  GlobalId,
  Procedure,
  ProcedureId,
  Program,
  Variable,
} from "../../../ir/program";
import { cached, sameItems } from "../../../solvers/collections";
import { Footprints } from "./footprints";
import { RoleCounts, type Role } from "./roles";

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
}

/** Follows a program through its edits. The linkage stays the same object while no answer changes. */
export class Linker {
  private program: Program | undefined;
  private signatures: ReadonlyMap<ProcedureId, Signature> = new Map();
  private footprints: Footprints | undefined;
  private readonly uses = new RoleCounts();
  private linkage: Linkage | undefined;

  link(program: Program, replaced: readonly Replacement[] | undefined): Linkage {
    const previous = this.program;
    this.program = program;
    const oldRoles = this.uses.roles;
    this.uses.update(previous, program, replaced);
    const { roles } = this.uses;
    const sameClasses = previous?.classes === program.classes;
    const keepsSignature = (one: Replacement): boolean => this.keepsSignature(one, program);
    if (
      this.linkage &&
      sameClasses &&
      roles === oldRoles &&
      previous.globals === program.globals &&
      replaced?.every(keepsSignature)
    )
      return this.linkage;

    const footprints = (this.footprints = new Footprints(program));
    const signatures = new Map<ProcedureId, Signature>();
    let changed =
      !sameClasses || roles !== oldRoles || program.procedures.size !== this.signatures.size;
    for (const [id, procedure] of program.procedures) {
      const globals = footprints.of(id);
      const recursion = footprints.recursionOf(id);
      const old = this.signatures.get(id);
      const isSame =
        old !== undefined &&
        describes(old, procedure) &&
        sameItems(old.globals, globals) &&
        old.recursion === recursion;
      signatures.set(id, isSame ? old : { ...headerOf(procedure), globals, recursion });
      changed ||= !isSame;
    }
    if (this.linkage && !changed) return this.linkage;

    const { classes } = program;
    this.signatures = signatures;
    this.linkage = {
      signatureOf: (id) => signatures.get(id),
      classOf: (id) => classes.get(id),
      roleOf: (name) => roles.get(name),
    };
    return this.linkage;
  }

  /** The usual edit, after which no other signature needs another look. */
  private keepsSignature(replacement: Replacement, program: Program): boolean {
    const signature = this.signatures.get(replacement.now.id);
    if (!signature || !describes(signature, replacement.now)) return false;
    return this.footprints?.survive(replacement, program) ?? false;
  }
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

function headerOf(procedure: Procedure): Pick<Signature, "name" | "parameters" | "status"> {
  return {
    name: procedure.name,
    parameters: parametersOf(procedure),
    status: statusOf(procedure),
  };
}

function describes({ name, status, parameters }: Signature, procedure: Procedure): boolean {
  const own = parametersOf(procedure);
  const isSame = (parameter: Variable, index: number): boolean =>
    parameter === own[index] || JSON.stringify(parameter) === JSON.stringify(own[index]);
  const isSameHeader = name === procedure.name && status === statusOf(procedure);
  return isSameHeader && parameters.length === own.length && parameters.every(isSame);
}

function parametersOf({ parameters, variables }: Procedure): Variable[] {
  return parameters.map((parameter) => variables[parameter]);
}

function statusOf(procedure: Procedure): Signature["status"] {
  if (procedure.broken === "header") return "guess";
  return procedure.abstract ? "abstract" : "concrete";
}
