// The few shapes that an analysis's answer can have. The command line and the explorer know only
// these, so a new analysis needs no code of its own to be printed or drawn.

import type { NodeId } from "../../ir/instructions";
import type { ProcedureId } from "../../ir/program";
import type { ListedLine } from "../../languages/compilation";
import type { Constraint, Derivation } from "../../languages/derivation";
import type { Diagnostic } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import type { Interval } from "../domains/interval";
import type { Drawing } from "./drawing";

/** What concerns single procedures is worked out when it is asked for. */
export interface AnalysisResult extends Working {
  readonly points?: (procedure: ProcedureId) => Work<readonly Point[]>;
  /** Which way facts flow between points; forward, unless it says otherwise. */
  readonly direction?: Direction;
  /** Cells are named as in `source-names.ts`. */
  readonly pointsTo?: PointsTo;
  readonly calls?: readonly CallTargets[];
  readonly types?: ReadonlyMap<string, string>;
  /** The equations that cannot hold. With any, `types` solves only the others. */
  readonly clashes?: readonly Diagnostic[];
  /** A picture of these procedures, for an answer that has none of the shapes above. */
  readonly graph?: (procedures: readonly ProcedureId[]) => Work<Drawing>;
  /** A procedure, written in another form. */
  readonly listing?: (procedure: ProcedureId) => readonly ListedLine[];
  readonly paths?: readonly ExploredPath[];
  /** What the user should know about the answer for these procedures, once it is worked out. */
  readonly notes?: (procedures: readonly ProcedureId[]) => readonly string[];
}

/** How the answer came about. All of it is taken from the problem and the solver that gave it. */
export interface Working {
  readonly constraints?: (procedure: ProcedureId) => Work<readonly Constraint[]>;
  /** From round 0, in which all is ⊥, to a round that changes nothing. Joined over contexts. */
  readonly rounds?: (procedure: ProcedureId) => Work<readonly Round[]>;
  /** A dataflow solver's visits: a run for each calling context. */
  readonly runs?: (procedure: ProcedureId) => Work<readonly SolverRun[]>;
  /** Another solver's steps, on the constraints of all the code that is solved with this procedure. */
  readonly derivation?: (procedure: ProcedureId) => Work<Derivation>;
}

export type Direction = "forward" | "backward";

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
  | {
      readonly kind: "values";
      readonly values: ReadonlyMap<string, string>;
      /** Whether the analysis would say something sharper of a variable, if it knew these bounds. */
      readonly improvedBy?: (variable: string, bounds: Interval) => boolean;
    }
  | { readonly kind: "pointers"; readonly pointsTo: PointsTo };

/** From a cell to the cells and functions that it may point to. */
export type PointsTo = ReadonlyMap<string, readonly string[]>;

/** A call instruction, with all that it may call. */
export interface CallTargets {
  readonly caller: ProcedureId;
  readonly node: NodeId;
  readonly targets: readonly ProcedureId[];
}

/** One way through the program, and an input that takes it. */
export interface ExploredPath {
  /** The conjuncts of the path condition. */
  readonly condition: readonly string[];
  readonly arguments: readonly string[];
  readonly input: readonly string[];
  /** Arguments and input in words. */
  readonly given: string;
  readonly outcome: string;
  readonly fails: boolean;
}

/** One pass of the solver over a procedure's statement graph. */
export interface Round {
  readonly round: number;
  /** The side of a node that its equation defines. */
  factsAt(node: number): Facts;
}

/** The solver's work on one procedure's statement graph, whose nodes the numbers are. */
export interface SolverRun {
  /** The calling context, if there is more to say than "any". */
  readonly context: string | undefined;
  /** What every node starts with. */
  readonly bottom: Facts;
  /** The nodes that wait at the start, if the solver has a worklist. */
  readonly worklist: readonly number[] | undefined;
  /** The first of the `visitCount` visits. */
  readonly visits: readonly RecordedVisit[];
  readonly visitCount: number;
}

export interface RecordedVisit {
  readonly node: number;
  readonly round: number;
  /** Written out on demand, since most visits are never looked at. */
  before(): Facts;
  after(): Facts;
  readonly operator: "join" | "widen" | "narrow";
  /** The nodes that wait after this visit, in the order of the flow. */
  readonly worklist: readonly number[] | undefined;
}
