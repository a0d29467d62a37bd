// A procedure's instructions as the machine wants them. What it would otherwise work out at every
// step is worked out once, and all entries have one shape, which the engine rewards.

import type { Instruction, NodeId, Operand, VariableId } from "../ir/instructions";
import { operandsOf, targetOf } from "../ir/operands";
import type { Procedure } from "../ir/program";
import { cached } from "../solvers/collections";
import type { Value } from "./values";

export interface Decoded {
  readonly instruction: Instruction;
  readonly operands: readonly DecodedOperand[];
  readonly target: VariableId | undefined;
  /** Where control goes on; from a branch, if its condition is true. */
  readonly next: NodeId;
  /** Where a branch goes if its condition is false. */
  readonly otherwise: NodeId | undefined;
}

/** A variable or a constant. Broken code is neither. */
export interface DecodedOperand {
  readonly variable: VariableId | undefined;
  readonly constant: Value | undefined;
}

const decoded = new WeakMap<Procedure, readonly Decoded[]>();

export function codeOf(procedure: Procedure): readonly Decoded[] {
  return cached(decoded, procedure, () =>
    procedure.instructions.map((instruction, node) => ({
      instruction,
      operands: operandsOf(instruction).map(decodeOperand),
      target: targetOf(instruction),
      next: nextOf(procedure, node),
      otherwise: instruction.kind === "branch" ? instruction.whenFalse : undefined,
    })),
  );
}

function decodeOperand(operand: Operand): DecodedOperand {
  switch (operand.kind) {
    case "variable":
      return { variable: operand.variable, constant: undefined };
    case "integer":
    case "string":
      return { variable: undefined, constant: operand.value };
    case "function":
      return { variable: undefined, constant: operand };
    case "null":
      return { variable: undefined, constant: null };
    case "unknown":
      return { variable: undefined, constant: undefined };
  }
}

function nextOf({ instructions }: Procedure, node: NodeId): NodeId {
  const instruction = instructions[node];
  switch (instruction.kind) {
    case "branch":
      return instruction.whenTrue;
    case "jump":
      return instruction.to;
    case "return":
    case "exit":
      return instructions.length - 1;
    default:
      return node + 1;
  }
}
