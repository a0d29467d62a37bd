// The few shapes that an analysis's answer can have. The command line and the explorer know only
// these, so a new analysis needs no code of its own to be printed or drawn.

import type { NodeId } from "../../ir/instructions";
import type { ProcedureId } from "../../ir/program";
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
  /** How the solver arrived at a procedure's points: a run for each calling context. */
  readonly runs?: (procedure: ProcedureId) => readonly SolverRun[];
  /** What the user should know about this answer, such as a budget that ran out. */
  readonly notes?: () => readonly string[];
}

/** "Before" and "after" are in the order of execution, whichever way the analysis runs. */
export interface Point {
  /** An index into the source map's `statements`. */
  readonly statement: number;
  readonly before: Facts;
  readonly after: Facts;
  /** What the facts say about this statement, such as that it prints input. */
  readonly remark?: string;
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

/** The solver's work on one procedure's statement graph, whose nodes the numbers are. */
export interface SolverRun {
  /** The calling context, if there is more to say than "any". */
  readonly context: string | undefined;
  readonly direction: "forward" | "backward";
  /** What every node starts with. */
  readonly bottom: Facts;
  /** The first of the `visitCount` visits. */
  readonly visits: readonly RecordedVisit[];
  readonly visitCount: number;
}

export interface RecordedVisit {
  readonly node: number;
  /** Written out on demand, since most visits are never looked at. */
  before(): Facts;
  after(): Facts;
  readonly operator: "join" | "widen" | "narrow";
  /** The nodes that wait after this visit, in the order of the flow. */
  readonly worklist: readonly number[];
}
