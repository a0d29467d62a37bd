// How an analysis states an IFDS or IDE problem. The exploded supergraph is never built: the solver
// asks for the edges that leave a node when it gets there. That is the first of the four extensions
// in Naeem, Lhoták and Rodriguez, "Practical Extensions to the IFDS Algorithm" (CC 2010), whose
// names the flow functions below have.

import { reversePostorder, reversed, type Graph } from "../graph";

/**
 * Procedures and facts are compared by identity, so use numbers, strings or interned objects. A
 * fact "at" a node holds before the node, in the direction of the analysis.
 *
 * A flow function maps one fact to the edges that leave it. For IFDS an `Edge` is just the fact
 * that it leads to; IDE adds a label. The solver carries `zero` along by itself, so a function that
 * is given `zero` returns only what it generates.
 */
export interface FlowFunctions<Procedure, Fact, Edge> {
  readonly zero: Fact;

  /** See `forward` and `backward`. */
  graphOf(procedure: Procedure): Flowgraph;

  isCall(procedure: Procedure, node: number): boolean;

  /**
   * The callees that a fact at a call reveals; where they are known beforehand, give them for
   * `zero`. Once revealed, a callee receives every fact at that call, the earlier ones too.
   */
  callees(procedure: Procedure, node: number, fact: Fact): readonly Procedure[];

  /** Across a node that is not a call. */
  flow(procedure: Procedure, node: number, fact: Fact): readonly Edge[];

  /** From a call to the start of its callee. */
  passArgs(call: Call<Procedure>, fact: Fact): readonly Edge[];

  /**
   * From the callee's exit to just after the call. Second extension: `callerFact` is the fact at
   * the call that led to `exitFact`, so what the callee found out can be applied to it.
   */
  returnVal(call: Call<Procedure>, exitFact: Fact, callerFact: Fact): readonly Edge[];

  /** Past a call, for what the callee cannot affect. */
  callFlow(procedure: Procedure, node: number, fact: Fact): readonly Edge[];

  /**
   * Third extension: along one control flow edge, after the functions above and before facts from
   * different edges meet. It is the place for φ-functions and branch conditions. The paper labels
   * each path edge with its predecessor π and applies φ later; applying it at once saves the label.
   */
  alongEdge?(procedure: Procedure, from: number, to: number, fact: Fact): readonly Edge[];

  /**
   * Makes the analysis sparse (see `Shortcuts`). A fact that arrives at `node` goes straight on to
   * the node given here, or is dropped if there is none, and is not recorded on the way.
   */
  skipTo?(procedure: Procedure, node: number, fact: Fact): number | undefined;
}

export interface IfdsProblem<Procedure, Fact> extends FlowFunctions<Procedure, Fact, Fact> {
  readonly subsumption?: Subsumption<Fact>;

  /**
   * The facts at the exit of a procedure that was solved earlier, which the solver then does not
   * enter. `undefined` for any other procedure.
   */
  endSummary?(procedure: Procedure, entryFact: Fact): readonly Fact[] | undefined;
}

/** Fourth extension: an order on facts, in which all flow functions must be monotone. */
export interface Subsumption<Fact> {
  /** All other facts beside which this one says nothing new: ⟨x, Shape⟩ for ⟨x, Circle⟩. */
  moreGeneral(fact: Fact): Iterable<Fact>;
  /** At least as high for a more general fact. The highest are worked on first. */
  estimate(fact: Fact): number;
}

export interface Call<Procedure> {
  readonly caller: Procedure;
  readonly node: number;
  readonly callee: Procedure;
}

/** A fact that is taken to hold at the start of a procedure. */
export interface Seed<Procedure, Fact> {
  readonly procedure: Procedure;
  readonly fact: Fact;
}

/** A procedure's control flow, in the direction of the analysis. */
export interface Flowgraph {
  readonly start: number;
  readonly exit: number;
  readonly successors: readonly (readonly number[])[];
  /** Nodes that `start` does not lead to, but where `zero` holds all the same. */
  readonly otherStarts: readonly number[];
}

interface ControlFlowGraph extends Graph {
  readonly entry: number;
  readonly exit: number;
}

export function forward(cfg: Omit<ControlFlowGraph, "predecessors">): Flowgraph {
  return { start: cfg.entry, exit: cfg.exit, successors: cfg.successors, otherStarts: [] };
}

/**
 * A backward problem is a forward one on the reversed graph: `passArgs` leads from after the call
 * to the callee's last node, and `returnVal` from its first node to before the call. Code that ends
 * in an abort or an endless loop still runs, though no way leads back to it from the exit.
 */
export function backward(cfg: ControlFlowGraph): Flowgraph {
  const returning = new Set(reversePostorder(reversed(cfg), [cfg.exit]));
  const otherStarts = reversePostorder(cfg, [cfg.entry]).filter((node) => !returning.has(node));
  return { start: cfg.exit, exit: cfg.entry, successors: cfg.predecessors, otherStarts };
}
