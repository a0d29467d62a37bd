// Guards that cross a call. After `if t.left != null`, memory cannot say so if `t` is one of many
// cells; only an equality can. This hands such equalities to a callee, and back from one, so that
// `if t.left != null { rotate(t) }` and `if hasLeft(t) { t.left.key }` both hold.

import type { Operand, Place } from "../../../ir/instructions";
import { isAmong } from "../../../solvers/names";
import type { Snapshot } from "../results/activation";
import { classOf, isArray } from "../state/cells";
import { read, type Memory } from "../state/memory";
import { contentOf, resolve } from "../transfer/places";
import { termSlot } from "../state/symbols";
import type { State } from "../state/state";
import { NULL, isNothing, mayBeNull, withoutFlags } from "../state/value";

type GuardedFields = Snapshot["guarded"];

export const NO_GUARDS: GuardedFields = [];

/** The fields of the operands that may be null according to `memory`, but are not in this state. */
export function guardedFields(
  state: State,
  operands: readonly Operand[],
  memory: Memory,
): GuardedFields {
  const guarded: string[] = [];
  for (const { key, place } of nullableFields(state, operands, memory)) {
    if (!mayBeNull(contentOf(state, resolve(state, place)))) guarded.push(key);
  }
  return guarded.length === 0 ? NO_GUARDS : guarded.sort();
}

export function assumeGuarded(
  state: State,
  operands: readonly Operand[],
  guarded: GuardedFields,
): void {
  if (guarded.length === 0) return;
  for (const { key, place } of nullableFields(state, operands, state.memory)) {
    if (!guarded.includes(key)) continue;
    const resolved = resolve(state, place);
    const value = withoutFlags(contentOf(state, resolved), NULL);
    if (isNothing(value)) continue;
    const { term } = resolved;
    if (!state.equalities.lookup(term.key)) state.remember(term, value);
    else state.sharpen(termSlot(term.key), (old) => withoutFlags(old, NULL));
  }
}

interface NullableField {
  readonly key: string;
  readonly place: Place;
}

function nullableFields(
  state: State,
  operands: readonly Operand[],
  memory: Memory,
): NullableField[] {
  const found: NullableField[] = [];
  operands.forEach((operand, index) => {
    const seen: string[] = [];
    for (const target of state.valueOf(operand).targets) {
      if (isArray(target)) continue;
      read(memory, target).fields?.forEach((value, field) => {
        if (!mayBeNull(value) || isAmong(seen, field)) return;
        seen.push(field);
        const place: Place =
          classOf(target) === undefined
            ? { kind: "pointee", pointer: operand, path: [field] }
            : { kind: "field", object: operand, field };
        found.push({ key: `${index}.${field}`, place });
      });
    }
  });
  return found;
}
