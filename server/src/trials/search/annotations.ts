// A value that contradicts its annotation fails no run, so the trials have to look out for it.

import { describe } from "../../interpreter/format";
import type { Step } from "../../interpreter/frame";
import { is, type Value } from "../../interpreter/values";
import type { ClassId, DeclaredType, ProcedureId, Program } from "../../ir/program";
import type { Input } from "../../languages/diagnostic";
import { append } from "../../solvers/collections";
import { keyOfGoal, type Goal, type Target } from "../goals";
import type { Trial } from "../trial";

export interface Sighting {
  readonly input: Input;
  /** "the string "ten"" */
  readonly value: string;
}

/** Of an array, only so many elements are looked at. */
const MOST_ELEMENTS = 16;

export class Annotations {
  /** By goal. */
  readonly sightings = new Map<string, Sighting>();
  private readonly program: Program;
  private readonly watched = new Map<ProcedureId, { goal: Goal; type: DeclaredType }[]>();
  private readonly seenNow = new Map<string, string>();

  constructor({ program, goals }: Target) {
    this.program = program;
    let types: ReadonlyMap<string, DeclaredType> | undefined;
    for (const goal of goals) {
      const type = goal.annotation && (types ??= annotationsIn(program)).get(goal.annotation);
      if (type) append(this.watched, goal.procedure, { goal, type });
    }
  }

  get isIdle(): boolean {
    return this.watched.size === 0;
  }

  before({ frame, node, operands }: Step): void {
    for (const { goal, type } of this.watched.get(frame.procedure.id) ?? []) {
      const misfit = goal.node === node && this.misfit(operands[goal.operand ?? 0], type);
      if (misfit) this.seenNow.set(keyOfGoal(goal), misfit);
    }
  }

  /** Call it after each run. It gives the goals that the run has met. */
  conclude({ input }: Trial): string[] {
    const keys = [...this.seenNow.keys()];
    for (const [key, value] of this.seenNow) {
      if (!this.sightings.has(key)) this.sightings.set(key, { input, value });
    }
    this.seenNow.clear();
    return keys;
  }

  /** What the value is, if the type does not allow it. Null fits every type. */
  private misfit(value: Value, { base }: DeclaredType): string | undefined {
    if (value === null || base.kind === "any") return undefined;
    if (base.kind === "array" && is("array", value)) {
      const misfits = value.elements.slice(0, MOST_ELEMENTS).map((element) => {
        return this.misfit(element, base.element);
      });
      const first = misfits.find((misfit) => misfit);
      return first && `an array that holds ${first}`;
    }
    const fits =
      base.kind === "class"
        ? is("object", value) && this.ancestorsOf(value.class.id).has(base.class)
        : base.kind !== "array" && is(base.kind === "int" ? "integer" : "string", value);
    return fits ? undefined : describe(value);
  }

  private ancestorsOf(id: ClassId): Set<ClassId> {
    const ancestors = new Set([id]);
    for (const one of ancestors) {
      this.program.classes.get(one)?.supertypes.forEach((supertype) => ancestors.add(supertype));
    }
    return ancestors;
  }
}

/** By how they are written, the types of arrays' elements included. */
function annotationsIn({ procedures, classes, globals }: Program): Map<string, DeclaredType> {
  const types = [
    ...[...procedures.values()].flatMap(({ variables, resultType }) => [
      resultType,
      ...variables.map(({ type }) => type),
    ]),
    ...[...classes.values()].flatMap(({ fields }) => fields.map(({ type }) => type)),
    ...[...globals.values()].map(({ type }) => type),
  ];
  const byText = new Map<string, DeclaredType>();
  for (const type of types) {
    if (type && !byText.has(type.text)) byText.set(type.text, type);
    if (type?.base.kind === "array") types.push(type.base.element);
  }
  return byText;
}
