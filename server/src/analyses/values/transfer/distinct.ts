// That two integers differ is no convex fact, so the numeric domain cannot hold it. It is kept as a
// term, their distance, whose value is not 0.

import type { Operand } from "../../../ir/instructions";
import { NONZERO } from "../../domains/integer";
import { pureTerm } from "../state/equalities";
import type { State } from "../state/state";
import { ofInteger } from "../state/value";

const DISTANCE = ofInteger(NONZERO);

/** Only the key of a distance starts with it. */
const BAR = "|";

export function noteDistinct(state: State, left: Operand, right: Operand): void {
  const first = state.representativeOf(left);
  const second = state.representativeOf(right);
  if (first === undefined || second === undefined) return;
  const names = first < second ? [first, second] : [second, first];
  state.remember(pureTerm(`${BAR}n${names[0]} - n${names[1]}${BAR}`, names), DISTANCE);
}

export function areDistinct(state: State, left: Operand, right: Operand): boolean {
  const first = state.representativeOf(left);
  const second = state.representativeOf(right);
  if (first === undefined || second === undefined) return false;
  for (const { key, names } of state.equalities.known) {
    if (key[0] !== BAR) continue;
    if (names[0] === Math.min(first, second) && names[1] === Math.max(first, second)) return true;
  }
  return false;
}
