// What a test of a value says about where it came from. If `e.tag` is 1, then `e` is none of the
// cells whose tag is 0; and if `node.tag` is 1, then `node` is no copy of such a cell.

import type { Operand } from "../../../ir/instructions";
import { covers } from "../state/cells";
import type { Known } from "../state/equalities";
import { read } from "../state/memory";
import type { State } from "../state/state";
import {
  NOTHING,
  OPAQUE,
  has,
  isNothing,
  selectPath,
  updatePath,
  withTargets,
  type Value,
} from "../state/value";
import { joinAll, restrict } from "../state/value-lattice";

/** Gives the part of a value that passes a test. */
export type Filter = (value: Value) => Value;

/** Narrows an operand, and its sources, to what passes. False if nothing does. */
export function sift(state: State, operand: Operand, filter: Filter): boolean {
  const value = filter(state.valueOf(operand));
  if (isNothing(value)) return false;
  if (operand.kind !== "variable" || !state.holds(operand)) return true;
  if (!state.refine(operand, value)) return false;
  if (has(value, OPAQUE)) return true;

  const step = state.definitions.instructionOf(state.definitions.nameOf(operand));
  if (step?.kind === "select") return sift(state, step.record, onField(step.field, filter));
  const name = state.representativeOf(operand);
  for (const term of state.equalities.known) {
    const isSource = term.holder === name && term.index === undefined && term.locations.length > 1;
    if (isSource && !siftCells(state, operand, term, filter)) return false;
  }
  return true;
}

function onField(field: string, filter: Filter): Filter {
  return (record) => {
    if (isNothing(filter(selectPath(record, [field])))) return NOTHING;
    return updatePath(record, [field], filter);
  };
}

function siftCells(state: State, operand: Operand, term: Known, filter: Filter): boolean {
  const { base, locations } = term;
  const contents = locations.map((location) => filter(read(state.memory, location)));
  const passing = locations.filter((_, index) => !isNothing(contents[index]));
  if (passing.length === locations.length || base === undefined) return true;

  const value = deeplyRestricted(state.valueOf(operand), joinAll(contents));
  if (isNothing(value) || !state.refine(operand, value)) return false;
  const [slot] = state.slotsEqualTo(base);
  if (slot === undefined) return true;
  const pointer = state.read(slot);
  const narrowed = withTargets(pointer, (target) => passing.some((one) => covers(target, one)));
  return isNothing(narrowed) || state.refineName(base, pointer, narrowed);
}

/** Both describe one value, with the same names for cells. */
function deeplyRestricted(value: Value, evidence: Value): Value {
  if (has(value, OPAQUE) || has(evidence, OPAQUE)) return value;
  let result = withTargets(restrict(value, evidence), (one) => evidence.targets.includes(one));
  for (const [name, field] of evidence.fields ?? [])
    result = updatePath(result, [name], (ours) => deeplyRestricted(ours, field));
  return result;
}
