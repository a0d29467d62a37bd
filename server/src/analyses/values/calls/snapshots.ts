// An input and an outcome are both snapshots of a store, whose names are the parameters' positions.

import type { VariableId } from "../../../ir/instructions";
import { Relations } from "../../domains/relational/relations";
import type { Snapshot } from "../results/activation";
import { Environment } from "../state/environment";
import { memoryKey } from "../state/memory";
import { Store } from "../state/store";
import { mergeStores, storeLeq, type Widening } from "../state/store-lattice";
import { INTEGER, nameSlot, symbolOf } from "../state/symbols";
import { NOTHING, isIntegerOr } from "../state/value";
import { intersection, isSubset, keyOf, widening } from "../state/value-lattice";

/** The name of an outcome's result. */
export const RESULT: VariableId = -1;

export function storeOf({ parameters, result, memory, relations }: Snapshot): Store {
  const values = new Environment();
  for (let index = 0; index < parameters.length; index++) values.add(index, parameters[index]);
  if (result) values.add(RESULT, result);
  return new Store(values, memory, relations);
}

/** The store's relations, in the form that keys compare. */
function normalRelations(store: Store): Relations {
  return store.relations.isTop ? Relations.TOP : store.relations.rounded().pruned(store.box());
}

/** Puts the relations into that form. */
export function normalized<Kind extends Snapshot>(snapshot: Kind): Kind {
  if (snapshot.relations.isTop) return snapshot;
  return { ...snapshot, relations: normalRelations(storeOf(snapshot)) };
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
  const merged = mergeStores(
    storeOf(left),
    storeOf(right),
    thresholds && wideningOf(left, thresholds),
  );
  const { values, memory } = merged;
  return {
    ...left,
    parameters: left.parameters.map((_, index) => values.get(index) ?? NOTHING),
    result: values.get(RESULT),
    memory,
    relations: normalRelations(merged),
    guarded: intersection(left.guarded, right.guarded),
  };
}

export function snapshotKey(snapshot: Snapshot, detail: "exact" | "shape"): string {
  const { parameters, result, guarded, memory, relations } = snapshot;
  let key = result ? `${keyOf(result, detail)},` : "";
  for (const parameter of parameters) key += `${keyOf(parameter, detail)},`;
  for (const field of guarded) key += `${field},`;
  key += memoryKey(memory, detail);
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
    limitsOf: (_, lengths) => [...limits, ...lengths],
  };
}
