// An input and an outcome are both snapshots of a store, whose names are the parameters' positions.

import type { VariableId } from "../../../ir/instructions";
import type { Snapshot } from "../results/activation";
import { memoryKey } from "../state/memory";
import { Store } from "../state/store";
import { mergeStores, storeLeq, type Widening } from "../state/store-lattice";
import { INTEGER, nameSlot, symbolOf } from "../state/symbols";
import { NOTHING, isIntegerOr, type Value } from "../state/value";
import { intersection, isSubset, keyOf, widening } from "../state/value-lattice";

/** The name of an outcome's result. */
export const RESULT: VariableId = -1;

export function storeOf({ parameters, result, memory, relations }: Snapshot): Store {
  const values = new Map<VariableId, Value>(parameters.entries());
  if (result) values.set(RESULT, result);
  return new Store(values, memory, relations);
}

/** Puts the relations into the form that keys compare. */
export function normalized<Kind extends Snapshot>(snapshot: Kind): Kind {
  if (snapshot.relations.isTop) return snapshot;
  return { ...snapshot, relations: snapshot.relations.rounded().pruned(storeOf(snapshot).box()) };
}

export function snapshotLeq(left: Snapshot, right: Snapshot): boolean {
  return isSubset(right.guarded, left.guarded) && storeLeq(storeOf(left), storeOf(right));
}

/** The join, or with `thresholds` the widening. */
export function mergeSnapshots<Kind extends Snapshot>(
  left: Kind,
  right: Kind,
  thresholds?: readonly bigint[],
): Kind {
  const { values, memory, relations } = mergeStores(
    storeOf(left),
    storeOf(right),
    thresholds && wideningOf(left, thresholds),
  );
  return normalized({
    ...left,
    parameters: left.parameters.map((_, index) => values.get(index) ?? NOTHING),
    result: values.get(RESULT),
    memory,
    relations,
    guarded: intersection(left.guarded, right.guarded),
  });
}

export function snapshotKey(snapshot: Snapshot, detail: "exact" | "shape"): string {
  const { parameters, result, guarded, memory, relations } = snapshot;
  const values = (result ? [result, ...parameters] : parameters).map((one) => keyOf(one, detail));
  const key = [...values, ...guarded].join(",") + memoryKey(memory, detail);
  return detail === "exact" ? `${key}|${relations.key()}` : key;
}

function wideningOf({ parameters }: Snapshot, thresholds: readonly bigint[]): Widening {
  const merge = widening(thresholds);
  const limits = parameters.flatMap((value, index) =>
    isIntegerOr(value, 0) ? symbolOf(INTEGER, nameSlot(index)) : [],
  );
  return {
    forName: () => merge,
    forMemory: merge,
    isCounter: () => true,
    limits,
  };
}
