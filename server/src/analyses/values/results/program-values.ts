import type { ProcedureId } from "../../../ir/program";
import type { Reader } from "../../../solvers/incremental/modifiable";
import type { ReadonlyTable } from "../../../solvers/incremental/table";
import type { Work } from "../../../solvers/work";
import type { Moment, SourceRelations } from "./source-relations";
import type { Activation, Context } from "./activation";

/** The made-up procedure that runs the initialisers and then the entry. It has no source. */
export const START: ProcedureId = "<start>";

/** The value analysis's answer: a call graph of contexts. It is valid until the next analysis starts. */
export interface ProgramValues {
  /** The contexts that the roots reach. It is the same table in every version, so it can be watched. */
  readonly graph: ReadonlyTable<Context, ContextNode>;
  /** The procedures that the entry does not reach, abstract ones aside. The same table, too. */
  readonly unreached: ReadonlyTable<ProcedureId, true>;
  /**
   * `START`, if the program has an entry, and then each procedure that it does not reach, with
   * unknown arguments. A null in a root's input is a global that has not been assigned.
   */
  readonly roots: readonly Context[];
  /** All that the roots reach, in strongly connected components, callees first. */
  readonly components: readonly (readonly Context[])[];
  /** Whether the entry reaches it. */
  isReached(context: Context): boolean;
  /**
   * The contexts to show and to report on: those that the entry reaches, if it reaches any. The
   * reader depends on the list, and on each one's activation and on whether it is reached.
   */
  contextsOf(procedure: ProcedureId, reader?: Reader): readonly Context[];
  /** Ordered by the caller's key. */
  callersOf(context: Context): readonly CallSite[];
  /** What holds among the source's variables in all of `contextsOf`. It analyses the procedure again. */
  relationsAt(
    procedure: ProcedureId,
    moments: readonly Moment[],
  ): Work<(SourceRelations | undefined)[]>;
  /** What that takes, in the unit of the budgets. */
  costOf(procedure: ProcedureId): number;
  /** The procedures for which a budget was spent, so that some calls share a context. */
  readonly overBudget: ReadonlyTable<ProcedureId, true>;
}

/** A context's place in the call graph. It is replaced whenever one of these changes. */
export interface ContextNode {
  readonly activation: Activation;
  readonly callees: readonly Context[];
  /** Its strongly connected component, in a fixed order. All members have the same array. */
  readonly component: readonly Context[];
  /** Whether the entry reaches it. */
  readonly isReached: boolean;
  readonly isRoot: boolean;
  /** As a rule, more than its callees'. It depends on history, and serves only to order work. */
  readonly height: number;
}

export interface CallSite {
  readonly caller: Context;
  /** An index into the caller's `calls` and `callees`. */
  readonly call: number;
}
