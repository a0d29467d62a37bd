// What an instruction reads and defines. The order of operands is fixed here, once: source maps
// and analysis results refer to an operand by its index in that order.

import type { Call, Callee, Instruction, Operand, Place, VariableId } from "./instructions";

type Rewrite = (operand: Operand) => Operand;

/** In order: a place's or callee's operands first, then the others as they are written. */
export function operandsOf(step: Instruction): Operand[] {
  switch (step.kind) {
    case "copy":
      return [step.source];
    case "binary":
      return [step.left, step.right];
    case "not":
      return [step.operand];
    case "record":
      return step.fields.map(({ value }) => value);
    case "select":
      return [step.record];
    case "load":
    case "address":
      return placeOperands(step.place);
    case "store":
      return [...placeOperands(step.place), step.value];
    case "alloc":
      return step.value ? [step.value] : [];
    case "new-array":
      return [step.length];
    case "array-literal":
      return step.elements.slice();
    case "loop-length":
      return [step.array];
    case "call":
      return step.callee.kind === "pointer"
        ? [step.callee.pointer, ...step.arguments]
        : actualsOf(step).slice();
    case "new-object":
    case "builtin":
    case "bad-call":
      return step.arguments.slice();
    case "check":
    case "return":
      return [step.value];
    case "assert":
    case "branch":
      return [step.condition];
    case "abort":
      return [step.code];
    case "hole":
      return step.mentions.slice();
    case "jump":
    case "entry":
    case "exit":
    case "skip":
      return [];
  }
}

export function placeOperands(place: Place): Operand[] {
  if (place.kind === "pointee") return [place.pointer];
  if (place.kind === "field") return [place.object];
  return place.kind === "element" ? [place.array, place.index] : [];
}

export function targetOf(instruction: Instruction): VariableId | undefined {
  return "target" in instruction ? instruction.target : undefined;
}

export function allocates({ kind }: Instruction): boolean {
  return ["alloc", "new-object", "new-array", "array-literal"].includes(kind);
}

/** The operands that become the callee's parameters: the receiver, if any, then the arguments. */
export function actualsOf(call: Call): readonly Operand[] {
  return call.callee.kind === "method" ? [call.callee.receiver, ...call.arguments] : call.arguments;
}

/** With other operands. If it defines a variable, then that may be another too. */
export function mapOperands(
  step: Instruction,
  rewrite: Rewrite,
  defined?: VariableId,
): Instruction {
  if (!("target" in step)) return mapEffect(step, rewrite);
  const target = defined ?? step.target;
  const { kind } = step;
  switch (kind) {
    case "copy":
      return { kind, target, source: rewrite(step.source) };
    case "binary": {
      const { operator, left, right } = step;
      return { kind, target, operator, left: rewrite(left), right: rewrite(right) };
    }
    case "not":
      return { kind, target, operand: rewrite(step.operand) };
    case "record": {
      const fields = step.fields.map(({ name, value }) => ({ name, value: rewrite(value) }));
      return { kind, target, fields };
    }
    case "select":
      return { kind, target, record: rewrite(step.record), field: step.field };
    case "load":
    case "address":
      return { kind, target, place: mapPlace(step.place, rewrite) };
    case "alloc":
      return step.value ? { kind, target, value: rewrite(step.value) } : { kind, target };
    case "new-array":
      return { kind, target, length: rewrite(step.length), element: step.element };
    case "array-literal":
      return { kind, target, elements: step.elements.map(rewrite) };
    case "loop-length":
      return { kind, target, array: rewrite(step.array) };
    case "call": {
      const callee = mapCallee(step.callee, rewrite);
      return { kind, target, callee, arguments: step.arguments.map(rewrite) };
    }
    case "new-object":
      return { kind, target, class: step.class, arguments: step.arguments.map(rewrite) };
    case "builtin":
      return { kind, target, name: step.name, arguments: step.arguments.map(rewrite) };
    case "bad-call":
      return { kind, target, message: step.message, arguments: step.arguments.map(rewrite) };
  }
}

/** For the instructions that define nothing. */
function mapEffect(
  step: Exclude<Instruction, { target: VariableId }>,
  rewrite: Rewrite,
): Instruction {
  const { kind } = step;
  switch (kind) {
    case "store":
      return { kind, place: mapPlace(step.place, rewrite), value: rewrite(step.value) };
    case "check":
      return { kind, value: rewrite(step.value), type: step.type, subject: step.subject };
    case "return":
      return { kind, value: rewrite(step.value) };
    case "assert":
      return { kind, condition: rewrite(step.condition) };
    case "branch": {
      const { condition, whenTrue, whenFalse } = step;
      return { kind, condition: rewrite(condition), whenTrue, whenFalse };
    }
    case "abort":
      return { kind, code: rewrite(step.code) };
    case "hole":
      return { kind, mentions: step.mentions.map(rewrite) };
    case "jump":
    case "entry":
    case "exit":
    case "skip":
      return step;
  }
}

function mapPlace(place: Place, rewrite: Rewrite): Place {
  switch (place.kind) {
    case "local":
    case "global":
      return place;
    case "pointee":
      return { kind: "pointee", pointer: rewrite(place.pointer), path: place.path };
    case "field":
      return { kind: "field", object: rewrite(place.object), field: place.field };
    case "element":
      return { kind: "element", array: rewrite(place.array), index: rewrite(place.index) };
  }
}

function mapCallee(callee: Callee, rewrite: Rewrite): Callee {
  switch (callee.kind) {
    case "direct":
      return callee;
    case "pointer":
      return { kind: "pointer", pointer: rewrite(callee.pointer) };
    case "method":
      return { ...callee, receiver: rewrite(callee.receiver) };
  }
}
