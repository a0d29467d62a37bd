// Lowers declarations of locals and assignments, with the checks that annotations ask for.

import type { Callee, Operand, Place } from "../../../ir/instructions";
import type { DeclaredType } from "../../../ir/program";
import type { Span } from "../../span";
import type * as ast from "../ast";
import { unwrapped } from "../trees";
import {
  call,
  instantiate,
  lowerOperand,
  lowerOperands,
  lowerPlace,
  lowerValue,
} from "./expressions";
import { UNKNOWN_VALUE, type LocalVariable, type Lowering, type Value } from "./lowering";

export function lowerLocal(lowering: Lowering, statement: ast.VariableDeclaration): void {
  const { binding, initializer, span } = statement;
  const local = lowering.declareLocal(binding.name, "local");
  if (initializer) {
    assignLocal(lowering, local, binding.name, lowerValue(lowering, initializer), span);
  } else {
    // A `nonnull` local without a value has its static error, and must not cause findings too.
    const start: Operand = local.type?.nonnull
      ? UNKNOWN_VALUE
      : { kind: "null", reason: "unassigned" };
    lowering.emitInto(local.variable, lowering.builder.located(start, binding.name.span), { span });
  }
  for (const qualifier of binding.type?.qualifiers.toReversed() ?? []) {
    instantiateQualifier(lowering, local, qualifier);
  }
}

/** The right side is evaluated first. */
export function lowerAssignment(lowering: Lowering, statement: ast.Assignment): void {
  const { span } = statement;
  const target = unwrapped(statement.target);
  const value = lowerValue(lowering, statement.value);
  if (target.kind === "index" || target.kind === "field") {
    const operand = lowering.operandOf(value);
    return store(lowering, lowerPlace(lowering, target), operand, target.span);
  }
  if (target.kind === "variable") {
    const local = lowering.localOf(target.name);
    if (local) {
      assignLocal(lowering, local, target.name, value, span);
      return checkQualifiers(lowering, local, target.span);
    }
    const place = lowering.placeOf(target.name);
    const type = lowering.resolution.staticTypes.get(target);
    if (place) return assignPlace(lowering, { place, name: target.name, type }, value, span);
  }
  // The target is a static error. Both sides are still analysed.
  const mentions = [lowering.operandOf(value), lowerOperand(lowering, target)];
  lowering.builder.emit({ kind: "hole", mentions }, { span });
}

export function assignLocal(
  lowering: Lowering,
  { variable, type }: LocalVariable,
  name: ast.Name,
  value: Value,
  span: Span,
): void {
  const checked = lowering.checked(value, type, `variable \`${name.text}\``, { span });
  lowering.emitInto(variable, checked, { span, assigned: name.span });
}

/** A global or a field of `self`, by its bare name. */
export interface NamedPlace {
  readonly place: Place;
  readonly name: ast.Name;
  readonly type: DeclaredType | undefined;
}

export function assignPlace(
  lowering: Lowering,
  target: NamedPlace,
  value: Value,
  span: Span,
): void {
  const { place, name } = target;
  // A field is checked by the store itself, against the object's own class.
  const type = place.kind === "global" ? target.type : undefined;
  const checked = lowering.checked(value, type, `variable \`${name.text}\``, { span });
  store(lowering, place, lowering.operandOf(checked), name.span);
}

function store(lowering: Lowering, place: Place, value: Operand, span: Span): void {
  lowering.builder.emit({ kind: "store", place, value }, { span, assigned: span });
}

function instantiateQualifier(
  lowering: Lowering,
  local: LocalVariable,
  { type, arguments: list, span }: ast.Qualifier,
): void {
  const qualifier = lowering.resolution.instantiated.get(type);
  if (!qualifier) return;
  const operands = lowerOperands(lowering, list ?? []);
  const source = { span, callee: type.name.span, synthetic: true };
  const instance = lowering.operandOf(instantiate(lowering, qualifier, operands, source));
  local.qualifiers.push(instance);
}

function checkQualifiers(lowering: Lowering, local: LocalVariable, span: Span): void {
  for (const instance of local.qualifiers) {
    const callee: Callee = { kind: "method", receiver: instance, name: "check" };
    const value: Operand = { kind: "variable", variable: local.variable };
    lowering.operandOf(call(callee, [value], { span, synthetic: true }));
  }
}
