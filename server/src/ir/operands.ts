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
      return [...step.elements];
    case "loop-length":
      return [step.array];
    case "call":
      return step.callee.kind === "pointer"
        ? [step.callee.pointer, ...step.arguments]
        : [...actualsOf(step)];
    case "new-object":
    case "builtin":
    case "bad-call":
      return [...step.arguments];
    case "check":
    case "return":
      return [step.value];
    case "assert":
    case "branch":
      return [step.condition];
    case "abort":
      return [step.code];
    case "hole":
      return [...step.mentions];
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

/** The operands that become the callee's parameters: the receiver, if any, then the arguments. */
export function actualsOf(call: Call): readonly Operand[] {
  return call.callee.kind === "method" ? [call.callee.receiver, ...call.arguments] : call.arguments;
}

export function mapOperands(step: Instruction, rewrite: Rewrite): Instruction {
  switch (step.kind) {
    case "copy":
      return { ...step, source: rewrite(step.source) };
    case "binary":
      return { ...step, left: rewrite(step.left), right: rewrite(step.right) };
    case "not":
      return { ...step, operand: rewrite(step.operand) };
    case "record": {
      const fields = step.fields.map(({ name, value }) => ({ name, value: rewrite(value) }));
      return { ...step, fields };
    }
    case "select":
      return { ...step, record: rewrite(step.record) };
    case "load":
    case "address":
      return { ...step, place: mapPlace(step.place, rewrite) };
    case "store":
      return { ...step, place: mapPlace(step.place, rewrite), value: rewrite(step.value) };
    case "alloc":
      return step.value ? { ...step, value: rewrite(step.value) } : step;
    case "new-array":
      return { ...step, length: rewrite(step.length) };
    case "array-literal":
      return { ...step, elements: step.elements.map(rewrite) };
    case "loop-length":
      return { ...step, array: rewrite(step.array) };
    case "call": {
      const callee = mapCallee(step.callee, rewrite);
      return { ...step, callee, arguments: step.arguments.map(rewrite) };
    }
    case "new-object":
    case "builtin":
    case "bad-call":
      return { ...step, arguments: step.arguments.map(rewrite) };
    case "check":
    case "return":
      return { ...step, value: rewrite(step.value) };
    case "assert":
    case "branch":
      return { ...step, condition: rewrite(step.condition) };
    case "abort":
      return { ...step, code: rewrite(step.code) };
    case "hole":
      return { ...step, mentions: step.mentions.map(rewrite) };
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
      return { ...place, pointer: rewrite(place.pointer) };
    case "field":
      return { ...place, object: rewrite(place.object) };
    case "element":
      return { ...place, array: rewrite(place.array), index: rewrite(place.index) };
  }
}

function mapCallee(callee: Callee, rewrite: Rewrite): Callee {
  switch (callee.kind) {
    case "direct":
      return callee;
    case "pointer":
      return { ...callee, pointer: rewrite(callee.pointer) };
    case "method":
      return { ...callee, receiver: rewrite(callee.receiver) };
  }
}
