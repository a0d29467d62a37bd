// That two integers differ is no convex fact, so the numeric domain cannot hold it. It is kept as a
// term, their distance, whose value is not 0.

import type { Operand } from "../../../ir/instructions";
import { NONZERO } from "../../domains/integer";
import type { Term } from "../state/equalities";
import type { State } from "../state/state";
import { ofInteger } from "../state/value";

const DISTANCE = ofInteger(NONZERO);

export function noteDistinct(state: State, left: Operand, right: Operand): void {
  const term = distanceOf(state, left, right);
  if (term) state.remember(term, DISTANCE);
}

export function areDistinct(state: State, left: Operand, right: Operand): boolean {
  const term = distanceOf(state, left, right);
  return term !== undefined && state.equalities.lookup(term.key) !== undefined;
}

/** The same in either order. */
function distanceOf(state: State, left: Operand, right: Operand): Term | undefined {
  const first = state.representativeOf(left);
  const second = state.representativeOf(right);
  if (first === undefined || second === undefined) return undefined;
  const key = `|n${Math.min(first, second)} - n${Math.max(first, second)}|`;
  return { key, names: [first, second], locations: [], strong: false };
}
