// Lowers code that did not parse. It is taken to do whatever its names allow: to read and assign
// each variable, to call each function, and to return. So nothing that it would have explained is
// reported.

import type { Operand, Place } from "../../../ir/instructions";
import type { Source } from "../../builder";
import type * as ast from "../ast";
import type { FunctionMeaning } from "../names/meaning";
import { UNKNOWN_VALUE, type Lowering } from "./lowering";

export function lowerHole(lowering: Lowering, hole: ast.Hole): void {
  const { builder, resolution } = lowering;
  const synthetic: Source = { span: hole.span, synthetic: true };
  const names = distinctNames(lowering, hole);
  lowering.hasHoles = true;

  const mentions = names.flatMap((name) => mentionOf(lowering, name, synthetic) ?? []);
  builder.emit({ kind: "hole", mentions }, { span: hole.span });
  for (const name of names) forget(lowering, name, synthetic);
  if (hole.declares && resolution.references.get(hole.declares)?.kind === "local") {
    const { variable } = lowering.declareLocal(hole.declares, "local");
    lowering.emitInto(variable, UNKNOWN_VALUE, synthetic);
  }

  const perhaps = (lower: () => void): void => builder.conditional(UNKNOWN_VALUE, synthetic, lower);
  for (const name of names) {
    const callee = resolution.references.get(name);
    const isCallable = callee?.kind === "function" || callee?.kind === "method";
    if (isCallable && !callee.abstract) perhaps(() => callBlindly(lowering, callee, synthetic));
  }
  if (hole.returns)
    perhaps(() => builder.emit({ kind: "return", value: UNKNOWN_VALUE }, synthetic));
}

/** One occurrence of each name that refers to something outside the hole. */
function distinctNames(lowering: Lowering, hole: ast.Hole): ast.Name[] {
  const names = new Map<string, ast.Name>();
  for (const name of hole.mentions) {
    const kind = lowering.resolution.references.get(name)?.kind ?? "unknown";
    const isDeclaredHere = name.span.start === hole.declares?.span.start;
    if (kind !== "unknown" && !isDeclaredHere && !names.has(name.text)) names.set(name.text, name);
  }
  return [...names.values()];
}

function mentionOf(lowering: Lowering, name: ast.Name, source: Source): Operand | undefined {
  const { builder } = lowering;
  const local = lowering.localOf(name);
  if (local) return builder.located({ kind: "variable", variable: local.variable }, name.span);
  const reference = lowering.resolution.references.get(name);
  switch (reference?.kind) {
    case "global": {
      const place: Place = { kind: "global", global: reference.symbol };
      const at = { ...source, span: name.span };
      return builder.compute((target) => ({ kind: "load", target, place }), at);
    }
    case "self":
      return lowering.self(name.span);
    case "field":
    case "method":
      return lowering.impliedSelf(name.span);
    case "function":
      return builder.located({ kind: "function", procedure: reference.symbol }, name.span);
    default:
      return undefined;
  }
}

function forget(lowering: Lowering, name: ast.Name, source: Source): void {
  const local = lowering.localOf(name);
  if (local) return lowering.emitInto(local.variable, UNKNOWN_VALUE, source);
  const place = lowering.placeOf(name);
  if (place) lowering.builder.emit({ kind: "store", place, value: UNKNOWN_VALUE }, source);
}

function callBlindly(lowering: Lowering, callee: FunctionMeaning, source: Source): void {
  const receiver = callee.kind === "method" ? [lowering.impliedSelf(source.span)] : [];
  const operands = [...receiver, ...Array.from({ length: callee.arity }, () => UNKNOWN_VALUE)];
  const procedure = callee.symbol;
  lowering.builder.compute(
    (target) => ({
      kind: "call",
      target,
      callee: { kind: "direct", procedure },
      arguments: operands,
    }),
    source,
  );
}
