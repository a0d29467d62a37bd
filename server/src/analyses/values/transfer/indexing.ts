// How an index stands to an array's length, before an access and after it.

import type { Operand } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import * as Interval from "../../domains/interval";
import * as Linear from "../../domains/relational/linear";
import { asInteger } from "../state/comparing";
import type { State } from "../state/state";
import { LENGTH, PAST_THE_END, symbolOf } from "../state/symbols";
import { PHANTOM, isAtMost, withLength } from "../state/value";
import { shareHoles } from "./filling";
import { lengthOf } from "./places";
import { demand, keepOnly } from "./requirements";

/** `index - array_length(array)` */
export function excessOf(state: State, array: Operand, index: Operand): Interval.Interval {
  const position = state.integerPartOf(index);
  const length = lengthOf(state, array);
  return position && length ? state.rangeOf(Linear.minus(position, length)) : Interval.ALL;
}

/** Whether an access that was no lower has succeeded. */
export function wasChecked(state: State, array: Operand, index: Operand): boolean {
  const overshoot = overshootOf(state, array, index);
  return overshoot !== undefined && state.rangeOf(overshoot).high < 0n;
}

/** An index that must fail stays as it is, so that the code after it is still analysed. */
export function assumeInBounds(state: State, array: Operand, index: Operand): void {
  const value = demand(state, index, "integer");
  const length = LENGTH.of(state.valueOf(array));
  const valid = asInteger(value, Integer.constrain("<", Integer.NATURAL, length));
  if (isAtMost(valid, PHANTOM)) return;
  const excess = valid.integer.high < length.low ? undefined : excessOf(state, array, index);
  if (excess && excess.low >= 0n) return;
  keepOnly(state, index, valid);
  if (!excess || excess.high < 0n) return;

  const name = state.definitions.nameOf(array);
  const overshoot = overshootOf(state, array, index);
  if (name === undefined || !overshoot) return;
  const longEnough = Integer.constrain(">", length, valid.integer);
  const reference = state.valueOf(array);
  if (!Integer.isEmpty(reference.length))
    state.refine(array, withLength(reference, Integer.meet(reference.length, longEnough)));
  state.requireAtMost(Linear.shifted(overshoot, 1n), Linear.constant(0n));
  shareHoles(state, name);
}

function overshootOf(state: State, array: Operand, index: Operand): Linear.Linear | undefined {
  const position = state.integerPartOf(index);
  const slot = state.slotOf(array);
  if (!position || slot === undefined) return undefined;
  return Linear.minus(position, Linear.variable(symbolOf(PAST_THE_END, slot)));
}
