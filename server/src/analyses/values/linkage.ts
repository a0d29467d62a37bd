// All that the analysis of one procedure may ask about the rest of the program. Answers keep their
// identity while they stay equal, so an old analysis is checked by asking its questions again.

import type {
  Class,
  ClassId,
  GlobalId,
  Procedure,
  ProcedureId,
  Program,
  Variable,
} from "../../ir/program";
import { footprints, mentionsOf } from "./footprints";

export interface Linkage {
  signatureOf(procedure: ProcedureId): Signature | undefined;
  classOf(id: ClassId): Class | undefined;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** A `guess` is what is left of a header that did not parse. */
  readonly status: "concrete" | "abstract" | "guess";
  /** The globals that it or its callees may touch. Sorted. */
  readonly globals: readonly GlobalId[];
}

/** Follows a program through its edits. The linkage stays the same object while no answer changes. */
export class Linker {
  private program: Program | undefined;
  private signatures: ReadonlyMap<ProcedureId, Signature> = new Map();
  private linkage: Linkage | undefined;

  link(program: Program): Linkage {
    const previous = this.program;
    this.program = program;
    const sameClasses = previous?.classes === program.classes;
    if (this.linkage && sameClasses && onlyBodiesDiffer(previous, program)) return this.linkage;

    const touched = footprints(program);
    const signatures = new Map<ProcedureId, Signature>();
    let changed = !sameClasses || program.procedures.size !== this.signatures.size;
    for (const [id, procedure] of program.procedures) {
      const globals = touched.get(id) ?? NO_GLOBALS;
      const old = this.signatures.get(id);
      const isSame =
        old !== undefined && describes(old, procedure) && isSameList(old.globals, globals);
      signatures.set(id, isSame ? old : signatureOf(procedure, globals));
      changed ||= !isSame;
    }
    if (this.linkage && !changed) return this.linkage;

    const { classes } = program;
    this.signatures = signatures;
    this.linkage = { signatureOf: (id) => signatures.get(id), classOf: (id) => classes.get(id) };
    return this.linkage;
  }
}

/** A linkage that remembers what it was asked. */
export class RecordingLinkage implements Linkage {
  private readonly signatures = new Map<ProcedureId, Signature | undefined>();
  private readonly classes = new Map<ClassId, Class | undefined>();

  constructor(private linkage: Linkage) {}

  signatureOf(procedure: ProcedureId): Signature | undefined {
    const signature = this.linkage.signatureOf(procedure);
    this.signatures.set(procedure, signature);
    return signature;
  }

  classOf(id: ClassId): Class | undefined {
    const found = this.linkage.classOf(id);
    this.classes.set(id, found);
    return found;
  }

  /** Whether another linkage gives the same answers. */
  agreesWith(other: Linkage): boolean {
    if (other === this.linkage) return true;
    for (const [id, signature] of this.signatures)
      if (other.signatureOf(id) !== signature) return false;
    for (const [id, found] of this.classes) if (other.classOf(id) !== found) return false;
    this.linkage = other;
    return true;
  }
}

const NO_GLOBALS: readonly GlobalId[] = [];

function signatureOf(procedure: Procedure, globals: readonly GlobalId[]): Signature {
  return {
    name: procedure.name,
    parameters: parametersOf(procedure),
    status: statusOf(procedure),
    globals,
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

/** The usual edit, after which no signature needs another look. */
function onlyBodiesDiffer(previous: Program, program: Program): boolean {
  if (previous.procedures === program.procedures) return true;
  if (previous.procedures.size !== program.procedures.size) return false;
  const hasGlobals = program.globals.size + previous.globals.size > 0;
  const olds = previous.procedures.values();
  for (const procedure of program.procedures.values()) {
    const old = olds.next().value;
    if (old === procedure) continue;
    if (old?.id !== procedure.id || !describes(signatureOf(old, NO_GLOBALS), procedure))
      return false;
    if (hasGlobals && JSON.stringify(mentionsOf(old)) !== JSON.stringify(mentionsOf(procedure)))
      return false;
  }
  return true;
}

function isSameList<Element>(left: readonly Element[], right: readonly Element[]): boolean {
  return left.length === right.length && left.every((element, index) => element === right[index]);
}
