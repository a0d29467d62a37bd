// Taint analysis: which variables may hold something computed from the program's input, and which
// statements may print it. It follows data, not control: `if (secret) x = 1;` leaves x clean.

import type { BuiltinName, Instruction } from "../../../../ir/instructions";
import { domainAnalysis } from "../interprocedural/domain-analysis";

const SOURCES: readonly BuiltinName[] = ["input", "read"];
const SINKS: readonly BuiltinName[] = ["output", "print"];

export const taint = domainAnalysis<boolean>(
  "taint",
  "Variables and outputs that input may flow to",
  {
    // Clean (false) lies below tainted (true).
    lattice: {
      bottom: false,
      join: (left, right) => left || right,
      leq: (left, right) => !left || right,
    },
    unknown: true,
    uninitialized: false,
    literal: () => false,
    compute: (instruction, operands) => calls(instruction, SOURCES) || operands.includes(true),
    show: (variables) => ({
      kind: "set",
      members: [...variables.keys()].filter((name) => variables.get(name)),
    }),
    remark: (instruction, operands) =>
      calls(instruction, SINKS) && operands.includes(true) ? "may print input" : undefined,
  },
);

function calls(instruction: Instruction, builtins: readonly BuiltinName[]): boolean {
  return instruction.kind === "builtin" && builtins.includes(instruction.name);
}
