// Where a value meets an annotation that it contradicts. Nothing checks these at run time, so the
// analysis only notes them, and never narrows a value by one.

import type { Call, Instruction, NewObject, Operand, Store } from "../../../ir/instructions";
import type { ClassId, DeclaredType } from "../../../ir/program";
import * as Integer from "../../domains/integer";
import type { Hazard } from "../results/activation";
import { classOf, isArray, isOpen, type Cell } from "../state/cells";
import { dispatch } from "../calls/dispatch";
import type { Linkage } from "../linkage/linkage";
import { read } from "../state/memory";
import type { State } from "../state/state";
import { STRING, UNKNOWN, WORD, has, type Value } from "../state/value";

interface Annotated {
  readonly value: Operand;
  /** Its index among the instruction's operands. */
  readonly operand: number;
  readonly type: DeclaredType;
  /** It is put into words only for a finding. */
  readonly subject: () => string;
}

export function contradictions(state: State, step: Instruction, linkage: Linkage): Hazard[] {
  const hazards: Hazard[] = [];
  for (const { value, operand, type, subject } of annotatedOperands(state, step, linkage)) {
    if (isNotedAtSource(state, value, type)) continue;
    const verdicts = fitsByKind(state, state.valueOf(value), type, linkage);
    if (!verdicts.includes(false) || hazards.some((hazard) => hazard.operand === operand)) continue;
    const certainty = verdicts.includes(true) ? "possible" : "certain";
    hazards.push({ kind: "annotation", operand, certainty, subject: subject(), type: type.text });
  }
  return hazards;
}

/** A variable with this very annotation got its finding where the value came in. An array may have changed since. */
function isNotedAtSource(state: State, value: Operand, { base, text }: DeclaredType): boolean {
  return base.kind !== "array" && state.definitions.declaredTypeOf(value)?.text === text;
}

function annotatedOperands(state: State, step: Instruction, linkage: Linkage): Annotated[] {
  switch (step.kind) {
    case "check":
      return [{ value: step.value, operand: 0, type: step.type, subject: () => step.subject }];
    case "call":
      return ofCall(state, step, linkage);
    case "new-object":
      return ofConstruction(step, linkage);
    case "store":
      return ofStore(state, step, linkage);
    default:
      return [];
  }
}

function ofCall(state: State, step: Call, linkage: Linkage): Annotated[] {
  if (step.callee.kind === "pointer" || step.arguments.length === 0) return [];
  const first = step.callee.kind === "method" ? 1 : 0;
  const annotated: Annotated[] = [];
  for (const { signature } of dispatch(state, step, linkage).targets) {
    step.arguments.forEach((value, index) => {
      const { name, type } = signature.parameters[first + index];
      if (!type) return;
      const subject = (): string => `parameter \`${name}\` of \`${signature.name}\``;
      annotated.push({ value, operand: first + index, type, subject });
    });
  }
  return annotated;
}

function ofConstruction(step: NewObject, linkage: Linkage): Annotated[] {
  const declared = linkage.classOf(step.class);
  if (declared?.arity !== step.arguments.length) return [];
  const annotated: Annotated[] = [];
  step.arguments.forEach((value, operand) => {
    const { name, type } = declared.fields[operand];
    if (type) annotated.push({ value, operand, type, subject: () => `field \`${name}\`` });
  });
  return annotated;
}

function ofStore(state: State, { place, value }: Store, linkage: Linkage): Annotated[] {
  if (place.kind === "element") {
    const base = state.definitions.declaredTypeOf(place.array)?.base;
    return base?.kind === "array"
      ? [{ value, operand: 2, type: base.element, subject: () => "the element" }]
      : [];
  }
  if (place.kind !== "field") return [];
  const annotated: Annotated[] = [];
  for (const cell of state.valueOf(place.object).targets) {
    const fields = linkage.classOf(classOf(cell) ?? "")?.fields;
    const type = fields?.find(({ name }) => name === place.field)?.type;
    if (type)
      annotated.push({ value, operand: 1, type, subject: () => `field \`${place.field}\`` });
  }
  return annotated;
}

/** For each kind of thing that the value may be, whether the type allows it. Null fits every type. */
function fitsByKind(
  state: State,
  value: Value,
  { base }: DeclaredType,
  linkage: Linkage,
): boolean[] {
  if (base.kind === "any" || has(value, WORD)) return [];
  const fits = (cell: Cell): boolean => {
    if (base.kind === "class") return isOpen(cell) || isSubtype(classOf(cell), base.class, linkage);
    if (base.kind !== "array" || !isArray(cell)) return false;
    const elements = [...(read(state.memory, cell).fields?.values() ?? [])];
    return elements.every(
      (element) => !fitsByKind(state, element, base.element, linkage).includes(false),
    );
  };
  const verdicts = value.targets.map(fits);
  if (!Integer.isEmpty(value.integer)) verdicts.push(base.kind === "int");
  if (has(value, STRING)) verdicts.push(base.kind === "string");
  if (has(value, UNKNOWN)) verdicts.push(true);
  return verdicts;
}

function isSubtype(actual: ClassId | undefined, expected: ClassId, linkage: Linkage): boolean {
  const ancestors = new Set(actual === undefined ? [] : [actual]);
  for (const id of ancestors) {
    const declared = linkage.classOf(id);
    if (id === expected || !declared || declared.broken) return true;
    for (const supertype of declared.supertypes) ancestors.add(supertype);
  }
  return false;
}
