// The outcomes of a `return`, still in the procedure's own names for cells.

import type { Operand, Return } from "../../../ir/instructions";
import { RESULT } from "../calls/snapshots";
import { isComputed } from "../plan/tests";
import type { Outcome } from "../results/activation";
import { addCopy, type MoveList } from "../state/moves";
import type { State } from "../state/state";
import { nameSlot, type Address } from "../state/symbols";
import { NULL_VALUE, isOnlyNull, mayBeNull } from "../state/value";
import { assume } from "../transfer/conditions";
import { settleFullArrays } from "../transfer/filling";
import { demand, partOfKind } from "../transfer/requirements";
import { labelOfOutcome } from "./labels";
import type { Setting } from "./regime";

export function outcomesAt(
  whole: State,
  { value }: Return,
  { plan, linkage, regime }: Setting,
): Outcome[] {
  const { parameters, procedure, definitions } = plan;
  if (whole.hasFilled) settleFullArrays(whole);
  return splitByResult(whole, value).map((state) => {
    const values = parameters.map((parameter) => state.valueOf(parameter));
    const result = demand(state, value, procedure.resultType?.nonnull ? "nonnull" : "any");
    const moves: MoveList = new Map();
    addCopy(moves, state, nameSlot(RESULT), state.slotsOf(value), result);
    parameters.forEach((parameter, index) =>
      addCopy(moves, state, nameSlot(index), state.slotsOf(parameter), values[index]),
    );
    const label = labelOfOutcome(result, !isComputed(value, definitions), state.memory, linkage);
    return {
      parameters: values,
      result,
      memory: state.memory,
      relations: state.exportRelations(moves, outlivesCall),
      guarded: regime.guardedOnReturn(state),
      label,
    };
  });
}

function outlivesCall({ kind }: Address): boolean {
  return kind === "memory" || kind === "entry";
}

/**
 * A predicate returns once for true and once for false, and a getter once for null and once for
 * the rest, so that a caller learns from testing the result.
 */
function splitByResult(state: State, result: Operand): State[] {
  const { definitions } = state;
  if (definitions.conditionOf(result))
    return [true, false].flatMap((truth) => assume(state.copy(), result, truth));

  const value = state.valueOf(result);
  const isLoaded = definitions.instructionOf(definitions.nameOf(result))?.kind === "load";
  if (!isLoaded || !mayBeNull(value) || isOnlyNull(value)) return [state];
  return [NULL_VALUE, partOfKind(value, "nonnull")].flatMap((part) => {
    const narrowed = state.copy();
    return narrowed.refine(result, part) ? narrowed : [];
  });
}
