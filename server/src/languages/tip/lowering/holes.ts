// Code that did not parse may do anything with the names in it. Saying so in ordinary instructions
// keeps every analysis from drawing conclusions that the finished code would overturn.

import type { Operand } from "../../../ir/instructions";
import type { ProcedureBuilder } from "../../builder";
import type { Hole, Name } from "../ast";
import type { Functions } from "../names/functions";
import { bindingOf, type Resolved } from "../names/resolved";
import type { Frame } from "./frame";

export const UNKNOWN: Operand = { kind: "unknown" };

/** What the parts of one function's lowering share. */
export interface Context {
  readonly resolved: Resolved;
  readonly functions: Functions;
  readonly builder: ProcedureBuilder;
  readonly frame: Frame;
}

/** The hole reads its variables, then changes them, and may call the functions that it names. */
export function lowerHole(context: Context, hole: Hole): void {
  const { resolved, functions, builder, frame } = context;
  const madeUp = { span: hole.span, synthetic: true };
  const names = [...new Map(hole.mentions.map((name) => [name.text, name])).values()];
  const mentions = names.flatMap((name) => mentionOf(context, name) ?? []);
  builder.emit({ kind: "hole", mentions }, { span: hole.span });

  for (const name of names) {
    const slot = frame.slotOf(name);
    if (!slot || slot.inMemory) continue;
    builder.emit({ kind: "copy", target: slot.variable, source: UNKNOWN }, madeUp);
  }
  for (const name of names) {
    const signature = bindingOf(resolved, name).kind === "function" && functions.lookUp(name.text);
    if (!signature) continue;
    const callee = { kind: "direct", procedure: name.text } as const;
    const unknowns = Array.from({ length: signature.arity }, () => UNKNOWN);
    builder.conditional(UNKNOWN, madeUp, () => {
      builder.compute((target) => ({ kind: "call", target, callee, arguments: unknowns }), madeUp);
    });
  }
}

function mentionOf({ resolved, builder, frame }: Context, name: Name): Operand | undefined {
  const { span } = name;
  if (bindingOf(resolved, name).kind === "function") {
    return builder.located({ kind: "function", procedure: name.text }, span);
  }
  const slot = frame.slotOf(name);
  if (!slot) return undefined;
  if (!slot.inMemory) return builder.located({ kind: "variable", variable: slot.variable }, span);
  const place = { kind: "local", variable: slot.variable, path: [] } as const;
  const source = { span, synthetic: true };
  return builder.compute((target) => ({ kind: "address", target, place }), source);
}
