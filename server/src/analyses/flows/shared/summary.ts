// All that a context's callers are solved against. They need not be solved again while it stays equal.

import { sameItems } from "../../../solvers/collections";
import type { IfdsPath, IfdsSolution } from "../../../solvers/ifds/ifds";
import type { Context } from "../../values";
import { ZERO, byKey, type Fact } from "./facts";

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
  if (left === right) return true;
  if (left.ends.size !== right.ends.size) return false;
  for (const [entry, ends] of left.ends) {
    if (!sameItems(ends, right.ends.get(entry) ?? [])) return false;
  }
  return sameItems([...left.relevant], [...right.relevant]);
}
