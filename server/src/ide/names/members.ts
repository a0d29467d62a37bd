// Which fields and methods a member's name can stand for. Teal needs no annotations, so the answer
// comes from the classes that the value analysis finds for the receiver.

import { UNKNOWN, classOf, has, type ProgramValues, type Value } from "../../analyses/values";
import type { Instruction, NodeId } from "../../ir/instructions";
import type { Class, ClassId, ProcedureId } from "../../ir/program";
import type { Compilation, Unit } from "../../languages/compilation";
import { append, cached } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import { declarationBehind, declarationsIn, isDeclared } from "./occurrences";
import type { Declared, PlacedName } from "./occurrences";
import type { AnalyzedProgram } from "./program";

interface Access {
  readonly procedure: ProcedureId;
  readonly node: NodeId;
}

export function* membersOf(analyzed: AnalyzedProgram): Work<Members> {
  const { compilation } = analyzed;
  const declared = yield* declarationsIn(compilation, compilation.files.values());
  return new Members(analyzed, declared.filter(isMember));
}

/** It indexes one version of one program, for the length of one request. */
export class Members {
  private readonly compilation: Compilation;
  private readonly byClass = new Map<ClassId, Declared[]>();
  private readonly byName = new Map<string, Declared[]>();
  private readonly inherited = new Map<ClassId, readonly Declared[]>();
  private readonly subtypes = new Map<ClassId, ClassId[]>();
  private readonly families = new Map<Declared["symbol"], readonly Declared[]>();
  private readonly accesses = new Map<Unit, Map<number, Access>>();

  constructor(
    private readonly analyzed: AnalyzedProgram,
    readonly all: readonly Declared[],
  ) {
    const compilation = (this.compilation = analyzed.compilation);
    for (const member of all) {
      append(this.byClass, member.owner!, member);
      append(this.byName, member.name, member);
    }
    for (const { id, supertypes } of compilation.program.classes.values()) {
      for (const supertype of supertypes) append(this.subtypes, supertype, id);
    }
  }

  /** What an object of the class has, one for each name. */
  of(id: ClassId): readonly Declared[] {
    return cached(this.inherited, id, () => this.inherit(id));
  }

  /** By the values, or failing that by its annotation, or failing that by its spelling. */
  reachedBy(name: PlacedName): readonly Declared[] {
    const classes = this.receiverClassesOf(name);
    const members = classes.flatMap((id) => this.of(id).filter((one) => one.name === name.name));
    if (members.length > 0) return [...new Set(members)];
    const annotated = declarationBehind(this.compilation, name);
    if (isDeclared(annotated)) return [annotated];
    return this.byName.get(name.name) ?? [];
  }

  /** The member, and those that it overrides, is overridden by or is inherited along with. */
  familyOf(member: Declared): readonly Declared[] {
    const known = this.families.get(member.symbol);
    if (known) return known;
    const family = [...this.classesSharing(member)]
      .flatMap((id) => this.byClass.get(id) ?? [])
      .filter(({ name }) => name === member.name);
    for (const relative of family) this.families.set(relative.symbol, family);
    return family;
  }

  /** The classes that have a member of its family. */
  classesSharing({ owner, name }: Declared): Set<ClassId> {
    return closure(owner!, (id) => {
      const neighbours = [
        ...(this.classWith(id)?.supertypes ?? []),
        ...(this.subtypes.get(id) ?? []),
      ];
      return neighbours.filter((neighbour) => hasMember(this.classWith(neighbour), name));
    });
  }

  private inherit(id: ClassId): Declared[] {
    const methods = this.classWith(id)?.methods;
    const members = new Map<string, Declared>();
    for (const ancestor of closure(id, (next) => this.classWith(next)?.supertypes ?? [])) {
      for (const member of this.byClass.get(ancestor) ?? []) {
        const isInherited = member.kind === "field" || methods?.get(member.name) === member.symbol;
        if (isInherited && !members.has(member.name)) members.set(member.name, member);
      }
    }
    return [...members.values()];
  }

  private receiverClassesOf({ within, span }: PlacedName): ClassId[] {
    const accesses = cached(this.accesses, within.unit, () => accessesIn(within.unit));
    const access = accesses.get(span.end - within.start);
    const values = access && this.analyzed.values;
    if (!access || !values) return [];
    const receivers = firstOperands(values, access.procedure, access.node);
    return receivers.some((value) => has(value, UNKNOWN)) ? [] : classesOf(receivers);
  }

  private classWith(id: ClassId): Class | undefined {
    return this.compilation.program.classes.get(id);
  }
}

export function isMember(declaration: { readonly kind: string } | undefined): boolean {
  return declaration?.kind === "field" || declaration?.kind === "method";
}

export function hasMember(type: Class | undefined, name: string): boolean {
  if (!type) return false;
  return type.methods.has(name) || type.fields.some((field) => field.name === name);
}

/** An instruction's first operand, in each context that gets there. */
export function firstOperands(
  values: ProgramValues,
  procedure: ProcedureId,
  node: NodeId,
): Value[] {
  const steps = values.contextsOf(procedure).map(({ activation }) => activation.steps[node]);
  return steps.flatMap((step) => step?.operands[0] ?? []);
}

export function classesOf(values: readonly Value[]): ClassId[] {
  const targets = values.flatMap((value) => value.targets);
  return [...new Set(targets.flatMap((target) => classOf(target) ?? []))];
}

/** The instructions that use a member, by where the member's name ends. */
function accessesIn(unit: Unit): Map<number, Access> {
  const accesses = new Map<number, Access>();
  for (const { procedure, sourceMap } of unit.procedures) {
    procedure.instructions.forEach((instruction, node) => {
      if (!usesMember(instruction)) return;
      const { span, callee = span } = sourceMap.instructions[node];
      accesses.set(callee.end, { procedure: procedure.id, node });
    });
  }
  return accesses;
}

function usesMember(instruction: Instruction): boolean {
  if (instruction.kind === "call") return instruction.callee.kind === "method";
  return "place" in instruction && instruction.place.kind === "field";
}

/** Nearest first. */
function closure(start: ClassId, step: (id: ClassId) => readonly ClassId[]): Set<ClassId> {
  const found = new Set([start]);
  for (const id of found) for (const next of step(id)) found.add(next);
  return found;
}
