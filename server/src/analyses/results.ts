// The few shapes that an analysis's answer can have. The command line and the explorer know only
// these, so a new analysis needs no code of its own to be printed or drawn.

import type { NodeId } from "../ir/instructions";
import type { ProcedureId } from "../ir/program";
import type { Drawing } from "./drawing";

export interface AnalysisResult {
  /** The facts at a procedure's statements, worked out when asked for. */
  readonly points?: (procedure: ProcedureId) => readonly Point[];
  /** Cells are named as in `source-names.ts`. */
  readonly pointsTo?: PointsTo;
  readonly calls?: readonly CallTargets[];
  readonly types?: ReadonlyMap<string, string>;
  /** A picture of these procedures, for an answer that has none of the shapes above. */
  readonly graph?: (procedures: readonly ProcedureId[]) => Drawing;
  /** How the solver arrived at a procedure's points. */
  readonly iterations?: (procedure: ProcedureId) => Iterations;
  /** What the user should know about this answer, such as a budget that ran out. */
  readonly notes?: () => readonly string[];
}

/** "Before" and "after" are in the order of execution, whichever way the analysis runs. */
export interface Point {
  /** An index into the source map's `statements`. */
  readonly statement: number;
  readonly before: Facts;
  readonly after: Facts;
}

/** In the source's terms: no temporaries. */
export type Facts =
  | { readonly kind: "set"; readonly members: readonly string[] }
  | { readonly kind: "values"; readonly values: ReadonlyMap<string, string> }
  | { readonly kind: "pointers"; readonly pointsTo: PointsTo };

/** From a cell to the cells and functions that it may point to. */
export type PointsTo = ReadonlyMap<string, readonly string[]>;

/** A call instruction, with all that it may call. */
export interface CallTargets {
  readonly caller: ProcedureId;
  readonly node: NodeId;
  readonly targets: readonly ProcedureId[];
}

/** A solver's run over one procedure's statement graph, whose nodes the numbers are. */
export interface Iterations {
  /** The side of a node that the solver computes from the other. */
  readonly computes: "before" | "after";
  /** What every node starts with. */
  readonly initial: Facts;
  readonly steps: readonly Iteration[];
  /** Whether there were more steps than are kept. */
  readonly truncated: boolean;
}

export interface Iteration {
  readonly node: number;
  /** The calling context, if the analysis has any. */
  readonly context: string | undefined;
  readonly before: Facts;
  readonly after: Facts;
  readonly change: "none" | "grew" | "widened" | "narrowed";
  /** The nodes that wait for a visit after this one, the next first. */
  readonly worklist: readonly number[];
}
