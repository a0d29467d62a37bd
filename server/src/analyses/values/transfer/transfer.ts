// The transfer function of every instruction that has one way to go on. Calls are in calls.ts, and
// branches on the edges, in edges.ts.

import type { Instruction, NodeId, Operand } from "../../../ir/instructions";
import { address, havoc, load, store } from "./accesses";
import { alloc, arrayLiteral, newArray, newObject } from "./allocations";
import { NO_EFFECT, effectOf, type Effect } from "./effect";
import type { Linkage } from "../linkage/linkage";
import { arrayLength, binary, builtin, not } from "./operators";
import { relateResult } from "./linearization";
import { makeRecord, select } from "./records";
import { demand, keepOnly } from "./requirements";
import type { State } from "../state/state";
import { PHANTOM_VALUE, UNINITIALIZED, UNKNOWN_VALUE, has, withoutFlags } from "../state/value";

/** Applies an instruction to the state. */
export function transfer(state: State, node: NodeId, step: Instruction, linkage: Linkage): Effect {
  const effect = apply(state, node, step, linkage);
  if (!effect.result || !("target" in step)) return effect;
  const { target } = step;
  if (state.definitions.original(target) !== target) return effect;
  state.values.set(target, effect.result);
  relateResult(state, step);
  const result = state.values.get(target);
  return result === effect.result ? effect : effectOf(result, effect.access);
}

/** Reading an uninitialised variable fails, so whatever was read is initialised from here on. */
export function readOperands(state: State, operands: readonly Operand[]): void {
  for (const operand of operands) {
    if (operand.kind !== "variable") continue;
    const value = state.valueOf(operand);
    if (has(value, UNINITIALIZED)) keepOnly(state, operand, withoutFlags(value, UNINITIALIZED));
  }
}

function apply(state: State, node: NodeId, step: Instruction, linkage: Linkage): Effect {
  switch (step.kind) {
    case "copy": {
      // The `check` before it can narrow a variable, but not a literal null.
      const fails =
        step.source.kind === "null" &&
        step.source.reason !== "unassigned" &&
        state.definitions.declaredTypeOf({ kind: "variable", variable: step.target })?.nonnull;
      return effectOf(fails ? PHANTOM_VALUE : state.valueOf(step.source));
    }
    case "binary":
      return effectOf(binary(state, step));
    case "not":
      return effectOf(not(state, step));
    case "builtin":
      return effectOf(builtin(state, step));
    case "loop-length":
      return effectOf(arrayLength(state, step.array));
    case "record":
      return makeRecord(state, step);
    case "select":
      return select(state, step);
    case "load":
      return load(state, step);
    case "store":
      return store(state, step, linkage);
    case "address":
      return address(state, step);
    case "alloc":
      return alloc(state, node, step, linkage);
    case "new-object":
      return newObject(state, node, step, linkage);
    case "new-array":
      return newArray(state, node, step);
    case "array-literal":
      return arrayLiteral(state, node, step);
    case "check":
      if (step.type.nonnull) demand(state, step.value, "nonnull");
      return NO_EFFECT;
    case "bad-call":
      return effectOf(PHANTOM_VALUE);
    case "hole": {
      const mentioned = step.mentions.map((operand) => state.valueOf(operand));
      return havoc(state, mentioned, UNKNOWN_VALUE);
    }
    default:
      return NO_EFFECT;
  }
}
