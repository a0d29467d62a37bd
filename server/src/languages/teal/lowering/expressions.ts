// Lowers expressions, from left to right. No expression can assign a local, so a local needs no copy
// while the operands to its right are evaluated.

import { BUILTINS } from "../../../ir/builtins";
import type { Callee, Operand, Place } from "../../../ir/instructions";
import type { Source } from "../../builder";
import type { Span } from "../../span";
import type * as ast from "../ast";
import type { BuiltinMeaning, ClassMeaning } from "../names/meaning";
import { constructorOf } from "../names/symbols";
import { fitsIn64Bits } from "../resolve/expressions";
import { flattened } from "../trees";
import { lowerHole } from "./holes";
import { computation, UNKNOWN_VALUE, type Lowering, type Value } from "./lowering";

export function lowerOperand(lowering: Lowering, expression: ast.Expression): Operand {
  return lowering.operandOf(lowerValue(lowering, expression));
}

export function lowerValue(lowering: Lowering, expression: ast.Expression): Value {
  const { builder } = lowering;
  const { span } = expression;
  switch (expression.kind) {
    case "integer": {
      const { value } = expression;
      return builder.located(
        fitsIn64Bits(value) ? { kind: "integer", value } : UNKNOWN_VALUE,
        span,
      );
    }
    case "string":
      return builder.located({ kind: "string", value: expression.value }, span);
    case "null":
      return builder.located({ kind: "null", reason: "literal" }, span);
    case "variable":
      return lowerVariable(lowering, expression.name);
    case "array": {
      const elements = lowerOperands(lowering, expression.elements);
      return computation({ span }, (target) => ({ kind: "array-literal", target, elements }));
    }
    case "parenthesized": {
      const value = lowerValue(lowering, expression.expression);
      const type = expression.type && lowering.resolution.types.get(expression.type);
      return lowering.checked(value, type, "this ascription", { span });
    }
    case "not": {
      const operand = lowerOperand(lowering, expression.operand);
      return computation({ span }, (target) => ({ kind: "not", target, operand }));
    }
    case "binary":
      return lowerBinary(lowering, expression);
    case "index":
    case "field":
      return load(lowerPlace(lowering, expression), span);
    case "call":
      return lowerCall(lowering, expression);
    case "method-call":
      return lowerMethodCall(lowering, expression);
    case "new":
      return lowerNew(lowering, expression);
    case "hole":
      lowerHole(lowering, expression);
      return builder.located(UNKNOWN_VALUE, span);
  }
}

export function lowerOperands(lowering: Lowering, list: readonly ast.Expression[]): Operand[] {
  return list.map((expression) => lowerOperand(lowering, expression));
}

export function lowerPlace(lowering: Lowering, expression: ast.Index | ast.FieldAccess): Place {
  if (expression.kind === "field") {
    const object = lowerOperand(lowering, expression.object);
    return { kind: "field", object, field: expression.name.text };
  }
  const [array, index] = lowerOperands(lowering, [expression.array, expression.index]);
  return { kind: "element", array, index };
}

/** Makes the object, then runs its class's body on it. */
export function instantiate(
  lowering: Lowering,
  { symbol, hasConstructor }: ClassMeaning,
  operands: readonly Operand[],
  source: Source,
): Value {
  const creation = computation(source, (target) => {
    return { kind: "new-object", target, class: symbol, arguments: operands };
  });
  if (!hasConstructor) return creation;
  const object = lowering.operandOf(creation);
  const callee: Callee = { kind: "direct", procedure: constructorOf(symbol) };
  lowering.operandOf(call(callee, [object], { ...source, synthetic: true }));
  return object;
}

export function call(callee: Callee, operands: readonly Operand[], source: Source): Value {
  return computation(source, (target) => ({ kind: "call", target, callee, arguments: operands }));
}

function load(place: Place, span: Span): Value {
  return computation({ span }, (target) => ({ kind: "load", target, place }));
}

function lowerVariable(lowering: Lowering, name: ast.Name): Value {
  const { builder, resolution } = lowering;
  if (resolution.references.get(name)?.kind === "self") return lowering.self(name.span);
  const local = lowering.localOf(name);
  if (local) return builder.located({ kind: "variable", variable: local.variable }, name.span);
  const place = lowering.placeOf(name);
  return place ? load(place, name.span) : builder.located(UNKNOWN_VALUE, name.span);
}

function lowerBinary(lowering: Lowering, expression: ast.Binary): Value {
  const { first, steps } = flattened(expression);
  let value = lowerValue(lowering, first);
  for (const { operator, right: next, span } of steps) {
    const left = lowering.operandOf(value);
    const right = lowerOperand(lowering, next);
    value = computation({ span }, (target) => ({ kind: "binary", target, operator, left, right }));
  }
  return value;
}

function lowerCall(lowering: Lowering, { name, arguments: list, span }: ast.Call): Value {
  const operands = lowerOperands(lowering, list);
  const source = { span, callee: name.span };
  const reference = lowering.resolution.references.get(name);
  switch (reference?.kind) {
    case "function":
      return call({ kind: "direct", procedure: reference.symbol }, operands, source);
    case "method": {
      const receiver = lowering.impliedSelf(name.span);
      const declaredClass = lowering.identity.owner?.id ?? lowering.identity.symbol;
      return call({ kind: "method", receiver, name: name.text, declaredClass }, operands, source);
    }
    case "builtin":
      return callBuiltin(name.text, reference, operands, source);
    default:
      return unresolved(lowering, operands, span);
  }
}

function callBuiltin(
  name: string,
  { operation }: BuiltinMeaning,
  operands: readonly Operand[],
  source: Source,
): Value {
  const arity = operation.kind === "binary" ? 2 : BUILTINS[operation.name].parameters.length;
  if (operands.length !== arity) return wrongArity(name, arity, operands, source);
  const [left, right] = operands;
  return computation(source, (target) =>
    operation.kind === "binary"
      ? { kind: "binary", target, operator: operation.operator, left, right }
      : { kind: "builtin", target, name: operation.name, arguments: operands },
  );
}

function lowerMethodCall(lowering: Lowering, expression: ast.MethodCall): Value {
  const { name, span } = expression;
  const receiver = lowerOperand(lowering, expression.receiver);
  const operands = lowerOperands(lowering, expression.arguments);
  const base = lowering.resolution.staticTypes.get(expression.receiver)?.base;
  const declaredClass = base?.kind === "class" ? base.class : undefined;
  const callee: Callee = { kind: "method", receiver, name: name.text, declaredClass };
  return call(callee, operands, { span, callee: name.span });
}

function lowerNew(lowering: Lowering, { type, arguments: list, span }: ast.New): Value {
  const operands = lowerOperands(lowering, list);
  const source = { span, callee: type.name.span };
  const instantiated = lowering.resolution.instantiated.get(type);
  if (instantiated) return instantiate(lowering, instantiated, operands, source);

  const base = lowering.resolution.types.get(type)?.base;
  if (base?.kind !== "array") return unresolved(lowering, operands, span);
  if (operands.length !== 1) return wrongArity("new array", 1, operands, source);
  const [length] = operands;
  const { element } = base;
  return computation(source, (target) => ({ kind: "new-array", target, length, element }));
}

function wrongArity(
  name: string,
  arity: number,
  operands: readonly Operand[],
  source: Source,
): Value {
  const expected = arity === 1 ? "1 argument" : `${arity} arguments`;
  const message = `\`${name}\` takes ${expected}, but is given ${operands.length}`;
  return computation(source, (target) => {
    return { kind: "bad-call", target, message, arguments: operands };
  });
}

/** A call of something that is no function. It might do anything to its arguments. */
function unresolved(lowering: Lowering, mentions: readonly Operand[], span: Span): Operand {
  lowering.builder.emit({ kind: "hole", mentions }, { span });
  return lowering.builder.located(UNKNOWN_VALUE, span);
}
