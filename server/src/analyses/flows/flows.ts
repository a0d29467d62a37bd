// What the IFDS analyses find out about a program: where nulls, uninitialised values and the
// addresses of locals flow, and which stored values are read. It speaks of the IR, never of text.

import type { NodeId, NullReason, VariableId } from "../../ir/instructions";
import type { GlobalId, ProcedureId } from "../../ir/program";
import type { Reader } from "../../solvers/incremental/modifiable";
import type { Work } from "../../solvers/work";
import type { Context } from "../values";
import type { Fact, ProblemName } from "./shared/facts";

/**
 * Each answer is joined over `contextsOf(procedure)`, and valid until the next analysis starts. A
 * reader becomes stale when its answer may have changed.
 */
export interface Flows {
  /** The operations that may fail on null or on an uninitialised value, in order. */
  faultsIn(procedure: ProcedureId, reader?: Reader): readonly Fault[];
  /** The nulls that this procedure's calls hand to a fault in one that `isElsewhere` accepts. */
  faultsCausedBy(
    procedure: ProcedureId,
    isElsewhere: (procedure: ProcedureId) => boolean,
    reader?: Reader,
  ): readonly PassedFault[];
  /**
   * The faults on nulls that a context is not passed, but makes or gets back from a call. They lie in
   * it, or in the callees that `isElsewhere` accepts.
   */
  faultsArisingIn(
    context: Context,
    isElsewhere: (procedure: ProcedureId) => boolean,
    reader?: Reader,
  ): Fault[];
  escapesIn(procedure: ProcedureId, reader?: Reader): readonly Escape[];
  /** The instructions that can run and whose variable or stored value is never read, in order. */
  deadStoresIn(procedure: ProcedureId, reader?: Reader): readonly NodeId[];
  /** Whether what this instruction assigns or stores may be read. True wherever that is not known. */
  isRead(procedure: ProcedureId, node: NodeId): boolean;
  /** How far the cell that this instruction allocates can get. Not for use on every edit. */
  fateOf(procedure: ProcedureId, node: NodeId): Fate;
  /** Solves the procedure again, keeping everything. Not for use on every edit. */
  supergraphOf(procedure: ProcedureId, problem: ProblemName): Work<ExplodedProcedure>;
  /** The way of a finding's `path` through the exploded supergraph, node by node. */
  explodedPath(path: readonly PathStep[], problem: ProblemName): Work<readonly ExplodedNode[]>;
}

export type Fate = "local" | "caller" | "global";

export type { ProblemName };

/** What an instruction demands of one of its operands, or of the memory that it accesses. */
export type Demand =
  | { readonly kind: "dereference" | "operand" | "initialized"; readonly operand: number }
  /** `subject` carries the annotation: "parameter `p` of `f`". */
  | { readonly kind: "nonnull"; readonly operand: number; readonly subject: string }
  | { readonly kind: "initialized-memory" };

export interface Fault {
  readonly procedure: ProcedureId;
  readonly node: NodeId;
  readonly demand: Demand;
  /** It fails whenever it is reached; or it may; or it may, but only on an unfilled array element. */
  readonly certainty: "certain" | "possible" | "unfilled";
  /** From the origin to the `use`. */
  readonly path: readonly PathStep[];
}

export interface PassedFault {
  readonly call: NodeId;
  /** The index of the operand that carries the null, unless it is in memory. */
  readonly operand: number | undefined;
  readonly fault: Fault;
}

/** The address of a local outlives its frame. */
export interface Escape {
  readonly variable: VariableId;
  /** The return, store or call that lets it out. */
  readonly node: NodeId;
  /** From where the address is taken to `node`. */
  readonly path: readonly PathStep[];
  /** Where it is dereferenced after its frame has gone. */
  readonly uses: readonly { readonly procedure: ProcedureId; readonly node: NodeId }[];
}

export type PathStep = PathEvent & {
  readonly procedure: ProcedureId;
  readonly node: NodeId;
  /** With `node`, its place in the exploded supergraph. */
  readonly context: Context;
  readonly fact: Fact;
};

export type PathEvent =
  | { readonly kind: "origin"; readonly origin: Origin }
  /** An assignment, load, store, allocation or `return` takes the value somewhere else. */
  | { readonly kind: "move" }
  | { readonly kind: "branch"; readonly outcome: boolean }
  /** Both are at the call: the value enters the callee, or comes out of it. */
  | { readonly kind: "call"; readonly callee: ProcedureId }
  | { readonly kind: "return"; readonly callee: ProcedureId; readonly asResult: boolean }
  /** A long path leaves out its middle, which begins here. */
  | { readonly kind: "gap" }
  | { readonly kind: "use" };

export type Origin =
  | { readonly kind: "null"; readonly reason: NullReason; readonly operand: number }
  /** A field that `new` does not fill. */
  | { readonly kind: "field"; readonly field: string }
  /** Its step is at the entry of a root, which may have no source. */
  | { readonly kind: "global"; readonly global: GlobalId }
  /** An uninitialised local, or one whose address is taken. */
  | { readonly kind: "variable" | "address"; readonly variable: VariableId }
  /** An element of `new array`; an `alloc` without a value; what `print` returns. */
  | { readonly kind: "element" | "cell" | "builtin" }
  /** A null, or else no value, in memory that a spent budget has left untraced. At an entry or a call. */
  | { readonly kind: "untraced"; readonly isNull: boolean }
  /** Nothing is known about the value, but the program tests it, and this is the null side. */
  | { readonly kind: "test" };

/** One procedure's part of the exploded supergraph, as far as valid paths reach it. */
export interface ExplodedProcedure {
  /** By node: the facts other than zero that hold before it. */
  readonly facts: readonly (readonly FactLabel[])[];
  /** Those inside it, and those to and from its callees. */
  readonly edges: readonly ExplodedEdge[];
}

export interface FactLabel {
  /** `p`, `node.next`, `*p`; for the escape problem, `p = &x`. */
  readonly text: string;
  /** It is about a temporary, which the source does not name. */
  readonly temporary: boolean;
}

/** The text of the zero fact. */
export const ZERO_LABEL = "0";

export interface ExplodedNode {
  readonly procedure: ProcedureId;
  readonly node: NodeId;
  /** The `text` of its label. */
  readonly fact: string;
}

export interface ExplodedEdge {
  readonly from: ExplodedNode;
  readonly to: ExplodedNode;
  readonly kind: "normal" | "call" | "return" | "call-to-return" | "summary";
}
