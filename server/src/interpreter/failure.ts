// The ways in which a run can end badly.

import type { NodeId } from "../ir/instructions";
import type { ProcedureId } from "../ir/program";
import { describe, KIND_NAMES } from "./format";
import { is, type Value, type ValueKind, type ValueOfKind } from "./values";

export type FailureKind =
  /** Null as a pointer, an object, an indexed array or the range of a `for`. */
  | "null-dereference"
  /** Null anywhere else where a value of some kind is needed. */
  | "null-operand"
  | "nonnull"
  | "uninitialized"
  | "dangling"
  | "division"
  | "overflow"
  | "bounds"
  | "negative-length"
  | "assertion"
  /** A wrong number of arguments, or a missing or abstract callee. */
  | "bad-call"
  | "wrong-kind"
  | "missing-field"
  /** Text that should have been an integer: TIP's input, or the argument of `string_to_int`. */
  | "not-an-integer"
  /** TIP's `error` statement. */
  | "abort"
  /** Code with a syntax or name error was reached. */
  | "broken-code"
  /** There is no entry, or the arguments do not fit it. */
  | "start"
  | "limit";

export interface Failure {
  readonly kind: FailureKind;
  /** Plain text, with code between backticks. */
  readonly message: string;
  /** The operand at fault, as an index into `operandsOf`. */
  readonly operand: number | undefined;
  /** The limit that was passed, if raising one would help. */
  readonly limit: "steps" | "depth" | "memory" | undefined;
  /** The instruction that failed. A run that could not start has none. */
  readonly at: ProgramPoint | undefined;
  /** The calls that led there, innermost first. */
  readonly callers: readonly ProgramPoint[];
}

export interface ProgramPoint {
  readonly procedure: ProcedureId;
  readonly node: NodeId;
}

/** What an operation throws. The machine knows where it was, and makes a `Failure` of it. */
export class Fault extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly operand?: number,
  ) {
    super(message);
  }
}

/** An operand that must be of one kind. `role` is the subject of the message: "the index". */
export function operandAs<Kind extends ValueKind>(
  kind: Kind,
  operands: readonly Value[],
  index: number,
  role: string,
): ValueOfKind[Kind] {
  const value = operands[index];
  if (is(kind, value)) return value;
  const message = `${role} must be ${KIND_NAMES[kind]}, but it is ${describe(value)}`;
  throw new Fault(value === null ? "null-operand" : "wrong-kind", message, index);
}

/** The first operand, which is about to be dereferenced. `action` reads like "index". */
export function baseAs<Kind extends ValueKind>(
  kind: Kind,
  [base]: readonly Value[],
  action: string,
): ValueOfKind[Kind] {
  if (is(kind, base)) return base;
  if (base === null) throw new Fault("null-dereference", `cannot ${action} null`, 0);
  const message = `cannot ${action} ${describe(base)}: it is not ${KIND_NAMES[kind]}`;
  throw new Fault("wrong-kind", message, 0);
}

export function wrongCount(name: string, expected: number, given: number): string {
  const noun = expected === 1 ? "argument" : "arguments";
  return `\`${name}\` takes ${expected} ${noun}, but got ${given}`;
}
