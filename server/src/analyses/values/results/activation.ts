// What the value analysis finds out about one procedure in one calling context. The IFDS analyses
// run over these results, so they see only code, calls and cells that can really occur.

import type { NodeId } from "../../../ir/instructions";
import type { Procedure, ProcedureId } from "../../../ir/program";
import type { Ssa } from "../../../ir/ssa";
import type { Cell, Location } from "../state/cells";
import type { Label } from "../../domains/partitioning";
import type { Relations } from "../../domains/relational/relations";
import type { Memory } from "../state/memory";
import type { Value } from "../state/value";

/**
 * A procedure with an input: a node of the context-sensitive call graph. It is the same object from
 * edit to edit, and its two changing fields describe the latest analysis.
 */
export interface Context {
  readonly procedure: ProcedureId;
  readonly input: Input;
  /** Tells it from all other contexts, and is the same in a fresh analysis. Ties are broken by it. */
  readonly key: string;
  /** The same object for as long as the body and its callees' outputs stay the same. */
  readonly activation: Activation;
  /** The context that each of `activation.calls` enters. */
  readonly callees: readonly Context[];
}

/** A state as it crosses a call. */
export interface Snapshot {
  readonly parameters: readonly Value[];
  readonly result?: Value;
  readonly memory: Memory;
  readonly relations: Relations;
  /** The fields of arguments that are known not to be null, each as in `0.left`. Sorted. */
  readonly guarded: readonly string[];
}

/** The arguments, the globals that the callee may touch, and all that they reach, as `in` cells. */
export interface Input extends Snapshot {
  /** A budget is spent, and the memory is a store that many contexts share: see fallback/fallback.ts. */
  readonly isFallback?: boolean;
}

/** All that a caller learns from a call, in terms of `in` cells, `out` cells and globals. */
export interface Output {
  /** One for each label. Empty if the call never returns. */
  readonly outcomes: readonly Outcome[];
  /** The parts of `in` cells and globals that the call may write. */
  readonly writes: readonly Location[];
  /** The arrays among those that may get a hole. */
  readonly opened: readonly Cell[];
}

/** Its `parameters` are what the arguments must have been for the call to end this way. */
export interface Outcome extends Snapshot {
  readonly result: Value;
  readonly label: Label;
}

/** Never changed. */
export interface Activation {
  readonly procedure: Procedure;
  readonly ssa: Ssa;
  readonly input: Input;
  readonly output: Output;
  /** By instruction; `undefined` where control never arrives. */
  readonly steps: readonly (Step | undefined)[];
  /** In the order of their instructions. One instruction may have several, to one procedure too. */
  readonly calls: readonly CallEdge[];
  /** The `out` name of each own cell that outlives the call. Several may share one. */
  readonly exported: ReadonlyMap<Cell, Cell>;
  /** Its loops took too long, and it settled for less: see hurry.ts. */
  readonly hurried: boolean;
}

export interface Step {
  /** Just before the instruction, in the order of `operandsOf`. */
  readonly operands: readonly Value[];
  /** What it defines or stores, if it does. */
  readonly result: Value | undefined;
  /** The edges that can be taken. A certain failure keeps its edge, and yields an unknown value. */
  readonly successors: readonly NodeId[];
  /** For a load, store, allocation or hole. */
  readonly access: Access | undefined;
  /** The ways in which it may fail, other than on null. */
  readonly hazards: readonly Hazard[];
  /** For a call: its callee may be something that is not known, or has a header that is broken. */
  readonly callsUnknown: boolean;
}

export interface Access {
  /**
   * What a load may read, a store may write, and a hole may do either to; the new cell of an
   * allocation. A location covers all that is inside it.
   */
  readonly locations: readonly Location[];
  /** There is one location, and it stands for one place in any run: a store overwrites it. */
  readonly strong: boolean;
  /** What was there: before a store, and in the new cell after an allocation. */
  readonly content: Value;
}

/**
 * One way to make a call. It first ages the cells that the instruction made earlier (see `aged`);
 * the caller's cells below have their names from after that.
 */
export interface CallEdge {
  readonly node: NodeId;
  readonly procedure: ProcedureId;
  /**
   * For each `in` cell, global and `out` cell of the callee, the caller's cells that it stands for.
   * A cell of the caller that is not listed is out of the callee's reach.
   */
  readonly binding: ReadonlyMap<Cell, readonly Cell[]>;
  /** The callee's cells that stand for exactly one place of the caller, which a write overwrites. */
  readonly exact: ReadonlySet<Cell>;
}

export type Hazard = {
  /** The index of the operand at fault. */
  readonly operand: number;
  /** Every run that gets here in this context fails; or some value suggests it; or it is just not ruled out. */
  readonly certainty: "certain" | "possible" | "unproven";
} & (
  | { readonly kind: "division" | "assertion" | "negative-length" | "dangling" }
  | {
      readonly kind: "bounds";
      /** The index may be the length itself. */ readonly atLength: boolean;
    }
  | { readonly kind: "operand-kind"; readonly expected: string }
  | { readonly kind: "annotation"; readonly subject: string; readonly type: string }
  | { readonly kind: "missing-field"; readonly field: string }
  | { readonly kind: "bad-call"; readonly message: string }
);
