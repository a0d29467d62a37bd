// What is kept of a solved context. The summary is all that its callers are solved against, so they
// need not be solved again while it stays equal. The links tie the contexts together afterwards.

import type { NodeId } from "../../ir/instructions";
import { append, sameItems } from "../../solvers/collections";
import type { IfdsPath, IfdsSolution } from "../../solvers/ifds/ifds";
import type { Context } from "../values";
import { type Body } from "./body";
import { ZERO, byKey, type Fact, type Token } from "./facts";
import type { Trail } from "./trail";

export type Solution = IfdsSolution<Context, Fact>;
export type Path = IfdsPath<Context, Fact>;

/** "Entry" and "end" are in the direction of the analysis. All lists are sorted. */
export interface Summary {
  /** EndSummary, by entry fact. */
  readonly ends: ReadonlyMap<Fact, readonly Fact[]>;
  /** The entry facts on which a finding depends, here or in a callee. */
  readonly relevant: ReadonlySet<Fact>;
}

export const EMPTY_SUMMARY: Summary = { ends: new Map(), relevant: new Set() };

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
  const starts = solution.procedures().flatMap((context) => solution.startsOf(context));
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

export function summarize(solution: Solution, context: Context, relevant: Set<Fact>): Summary {
  const ends = new Map<Fact, Fact[]>();
  for (const start of solution.startsOf(context)) {
    const facts = start.endSummary.map(({ fact }) => fact).filter((fact) => fact !== ZERO);
    if (facts.length > 0) ends.set(start.fact, facts.sort(byKey));
  }
  if (ends.size + relevant.size === 0) return EMPTY_SUMMARY;
  return {
    ends: ends.size > 0 ? ends : EMPTY_SUMMARY.ends,
    relevant: relevant.size > 0 ? new Set([...relevant].sort(byKey)) : EMPTY_SUMMARY.relevant,
  };
}

export function equalSummaries(left: Summary, right: Summary): boolean {
  if (left.ends.size !== right.ends.size) return false;
  for (const [entry, ends] of left.ends) {
    if (!sameItems(ends, right.ends.get(entry) ?? [])) return false;
  }
  return sameItems([...left.relevant], [...right.relevant]);
}
