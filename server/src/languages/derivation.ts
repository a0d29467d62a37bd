// Constraints in the book's notation, and how a solver got from them to its answer. Type inference
// is the front end's, so these shapes stand here, where the analyses can share them.

import type { ProcedureId } from "../ir/program";
import type { FileSpan } from "./span";

export interface Constraint {
  readonly procedure: ProcedureId;
  /** The code that gave rise to it. */
  readonly source: FileSpan;
  readonly text: string;
  /** A dataflow equation with its `JOIN(v)` written out. */
  readonly expanded?: string;
  /** What the solver does here besides, such as widening. */
  readonly remark?: string;
  /** It contradicts the earlier ones, and the solver went on without it. */
  readonly clashes?: boolean;
}

/** The work of a solver that takes all of a program's constraints at once. */
export interface Derivation {
  /** In the order in which the solver was given them. */
  readonly constraints: readonly Constraint[];
  /** At most the first `RECORDED_STEPS`. */
  readonly steps: readonly DerivationStep[];
  readonly stepCount: number;
  readonly solution: Bindings;
}

export const RECORDED_STEPS = 500;

export interface DerivationStep {
  /** An index into the constraints: the one that is being made to hold. */
  readonly constraint: number | undefined;
  /** A sentence without its full stop. */
  readonly event: string;
  readonly after: Bindings;
}

/** What is known of each constraint variable, such as `⟦p⟧`. */
export type Bindings = ReadonlyMap<string, Binding>;

export type Binding =
  | { readonly kind: "term"; readonly term: string }
  /** The cubic algorithm's `supersets` are the edges of its graph. */
  | {
      readonly kind: "set";
      readonly members: readonly string[];
      readonly supersets?: readonly string[];
    };
