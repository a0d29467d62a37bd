// Contexts are solved apart from their callers. Links tie them together afterwards: they are the calls
// that pass a fact on which some finding depends.

import type { NodeId } from "../../../ir/instructions";
import { append, concatMap } from "../../../solvers/collections";
import type { Context } from "../../values";
import type { Trail } from "../forward/trail";
import type { Body } from "../shared/body";
import { ZERO, type Fact, type Token } from "../shared/facts";
import type { Path, Solution, Summary } from "../shared/summary";

/** If `entry` holds at the start of this context, a call passes a relevant fact to its callee. */
export interface Link {
  readonly entry: Fact;
  readonly node: NodeId;
  /** An index into the context's `callees`. */
  readonly call: number;
  /** The fact at the call, and its token: for a literal argument, zero and null. */
  readonly fact: Fact;
  readonly token: Token;
  readonly passed: Fact;
  readonly trail: Trail | undefined;
}

/** A call's path edge, and the relevant fact that it passes. */
export interface Passing {
  readonly caller: Path;
  readonly callee: Context;
  readonly passed: Fact;
}

/**
 * Completes the members' sets of relevant entry facts, which start with those that matter to the
 * member itself, and gives each member's calls that pass a relevant fact.
 */
export function findPassings(
  solution: Solution,
  relevant: ReadonlyMap<Context, Set<Fact>>,
  summaryOf: (context: Context) => Summary,
): Map<Context, Passing[]> {
  const passings = new Map<Context, Passing[]>();
  const pending = new Set<Path["start"]>();
  const starts = concatMap(solution.procedures(), (context) => solution.startsOf(context));
  for (const start of starts) {
    const known = relevant.get(start.procedure) ?? summaryOf(start.procedure).relevant;
    if (known.has(start.fact)) pending.add(start);
  }
  for (const { procedure: callee, fact: passed, incoming } of pending) {
    for (const caller of incoming.keys()) {
      append(passings, caller.start.procedure, { caller, callee, passed });
      if (caller.start.fact === ZERO) continue;
      relevant.get(caller.start.procedure)?.add(caller.start.fact);
      pending.add(caller.start);
    }
  }
  return passings;
}

export function linkOf(body: Body, { caller, callee, passed }: Passing, trail?: Trail): Link {
  const { node, fact } = caller;
  const call = body.callsTo(node, callee)[0].index;
  const token = fact === ZERO ? passed.token : fact.token;
  return { entry: caller.start.fact, node, call, fact, token, passed, trail };
}
