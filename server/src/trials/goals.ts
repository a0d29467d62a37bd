// What trials aim at, and which goal a failed run has met.

import type { FailureKind, ProgramPoint } from "../interpreter/failure";
import { parseInteger } from "../interpreter/operators";
import type { ProcedureId, Program } from "../ir/program";
import type { DiagnosticCode } from "../languages/diagnostic";
import { parametersOf } from "./inputs";
import type { Trial } from "./trial";

/** One way in which one instruction may fail. */
export interface Goal extends ProgramPoint {
  readonly code: DiagnosticCode;
  /** The operand at fault, where an instruction can fail in this way on more than one thing. */
  readonly operand?: number;
  /** The instruction is a call, and the failure happens in the imported code that it leads to. */
  readonly inImport?: boolean;
  /** An annotation, as written, that the operand may contradict. That fails no run. */
  readonly annotation?: string;
}

/** A program, as one of its files sees it. */
export interface Target {
  readonly program: Program;
  /** All that the analysis has not proved safe, in imported code too. */
  readonly goals: readonly Goal[];
  isImported(procedure: ProcedureId): boolean;
}

/** The others are no findings: overflow, limits, ill-formed input, and `error`, which is meant. */
const CODES: Partial<Record<FailureKind, DiagnosticCode>> = {
  "null-dereference": "null-dereference",
  "null-operand": "null-operand",
  nonnull: "nonnull-violation",
  uninitialized: "uninitialized",
  dangling: "escaping-address",
  division: "division-by-zero",
  bounds: "index-out-of-bounds",
  "negative-length": "index-out-of-bounds",
  assertion: "assertion-fails",
  "bad-call": "bad-call",
  "wrong-kind": "type-mismatch",
  "missing-field": "type-mismatch",
};

const BY_OPERAND: ReadonlySet<DiagnosticCode> = new Set([
  "null-operand",
  "nonnull-violation",
  "uninitialized",
  "type-mismatch",
]);

export function keyOfGoal({ procedure, node, code, operand, inImport }: Goal): string {
  const part = inImport ? "import" : BY_OPERAND.has(code) && operand;
  return `${procedure} ${node} ${code} ${part}`;
}

/** A failure in imported code is charged to the innermost call in the file itself. */
export function goalMetBy(trial: Trial, { program, isImported }: Target): Goal | undefined {
  const { failure } = trial.outcome;
  let code = failure && CODES[failure.kind];
  if (!failure?.at || !code || isIllFormed(trial, program)) return undefined;

  const { failing } = trial;
  const isCall = failing?.frame.code[failing.node].instruction.kind === "call";
  if (failure.kind === "wrong-kind" && isCall) code = "bad-call";
  if (isImported(failure.at.procedure)) {
    const call = failure.callers.find(({ procedure }) => !isImported(procedure));
    return call && { ...call, code, inImport: true };
  }
  // A step that could read its operands has found a cell without a value, not a variable.
  const isInMemory = code === "uninitialized" && failing;
  return { ...failure.at, code, operand: isInMemory ? undefined : failure.operand };
}

/** It gave text where the program wants a number, or the reverse. That is no fault of the program. */
export function isIllFormed({ input, outcome, failing }: Trial, program: Program): boolean {
  const { failure } = outcome;
  if (failure?.kind !== "wrong-kind") return failure?.kind === "not-an-integer";
  const culprit = failing?.operands[failure.operand ?? 0];
  return parametersOf(program).some(({ wants }, index) => {
    const word = input.arguments[index];
    return wants === "either" && culprit === (parseInteger(word) ?? word);
  });
}
