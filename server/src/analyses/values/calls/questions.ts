// How the analysis of one procedure learns what its calls do: it pauses, and asks.

import type { ProcedureId } from "../../../ir/program";
import type { Input, Output } from "../results/activation";
import type { Memory } from "../state/memory";

/** What does this procedure do with this input? */
export interface Question {
  readonly procedure: ProcedureId;
  readonly input: Input;
}

export interface Answer {
  readonly output: Output;
  /** A budget was spent, and the callee was analysed with one cell for each kind. */
  readonly isFallback: boolean;
  /** Inside the fallback: its store, as it is after the call. */
  readonly store?: Memory;
}

/** A computation that asks questions. Now and then it asks nothing, only to let others run. */
export type Analyzing<Result> = Generator<Question | undefined, Result, Answer | undefined>;
