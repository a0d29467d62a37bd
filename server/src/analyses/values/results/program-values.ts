import type { ProcedureId } from "../../../ir/program";
import type { Work } from "../../../solvers/work";
import type { Moment, SourceRelations } from "./source-relations";
import type { Context } from "./activation";

/** The made-up procedure that runs the initialisers and then the entry. It has no source. */
export const START: ProcedureId = "<start>";

/** The value analysis's answer: a call graph of contexts. It is valid until the next analysis starts. */
export interface ProgramValues {
  /**
   * `START`, if the program has an entry, and then each procedure that it does not reach, with
   * unknown arguments. A null in a root's input is a global that has not been assigned.
   */
  readonly roots: readonly Context[];
  /** All that the roots reach, in strongly connected components, callees first. */
  readonly components: readonly (readonly Context[])[];
  /** Whether the entry reaches it. */
  isReached(context: Context): boolean;
  /** The contexts to show and to report on: those that the entry reaches, if it reaches any. */
  contextsOf(procedure: ProcedureId): readonly Context[];
  /** Computed for the whole program when first asked for, so not for use on every edit. */
  callersOf(context: Context): readonly CallSite[];
  /** What holds among the source's variables in all of `contextsOf`. It analyses the procedure again. */
  relationsAt(
    procedure: ProcedureId,
    moments: readonly Moment[],
  ): Work<(SourceRelations | undefined)[]>;
  /** What that takes, in instructions analysed. */
  costOf(procedure: ProcedureId): number;
  /** The procedures that had more inputs than their budget, so that some share a context. */
  readonly overBudget: ReadonlySet<ProcedureId>;
  /** Counts the finished analyses. */
  readonly version: number;
  /** The procedures whose `contextsOf`, or one of whose activations, differs from the version before. */
  readonly changed: ReadonlySet<ProcedureId>;
}

export interface CallSite {
  readonly caller: Context;
  /** An index into the caller's `calls` and `callees`. */
  readonly call: number;
}
