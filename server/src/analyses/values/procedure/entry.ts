// The state in which a procedure starts.

import * as Interval from "../../domains/interval";
import { assumeGuarded } from "../calls/guarded-fields";
import { storeOf } from "../calls/snapshots";
import type { Linkage } from "../linkage/linkage";
import { mayChange } from "../linkage/roles";
import type { Plan } from "../plan/plan";
import { isArray } from "../state/cells";
import { Environment } from "../state/environment";
import { addCopy, type MoveList } from "../state/moves";
import { State } from "../state/state";
import type { Store } from "../state/store";
import { INTEGER, entrySlot, nameSlot, symbolOf } from "../state/symbols";
import { UNINITIALIZED_VALUE, forEachPart } from "../state/value";
import type { Setting } from "./regime";

/** The most integers in memory whose values on entry are remembered. */
const MAX_REMEMBERED = 4;

export function entryState({ plan, input, linkage, regime }: Setting): State {
  const { procedure, definitions, parameters } = plan;
  const given = storeOf(input);
  const moves: MoveList = new Map();
  procedure.parameters.forEach((name, index) =>
    addCopy(moves, given, nameSlot(name), [nameSlot(index)], input.parameters[index], "renaming"),
  );
  addEntryValues(moves, plan, given, linkage);
  given.move(moves, ({ kind }) => kind === "memory");

  const state = new State(definitions, new Environment(), regime.memoryOnEntry(), given.relations);
  procedure.variables.forEach(({ kind, inMemory }, variable) => {
    if (kind === "local" && !inMemory) state.values.add(variable, UNINITIALIZED_VALUE);
  });
  procedure.parameters.forEach((name, index) => state.values.set(name, input.parameters[index]));
  assumeGuarded(state, parameters, input.guarded);
  state.close();
  return state;
}

/** With these, an output can say that `size` has grown by 1, whatever it was. */
function addEntryValues(moves: MoveList, { ssa }: Plan, given: Store, linkage: Linkage): void {
  if (given.memory.size === 0) return;
  const mayWrite = ssa.instructions.some(
    (step) => step.kind === "call" || (step.kind === "store" && step.place.kind !== "element"),
  );
  if (!mayWrite) return;
  const box = given.box();
  let room = MAX_REMEMBERED;
  for (const [cell, { content, unique }] of given.memory) {
    if (!unique || isArray(cell)) continue;
    forEachPart(cell, content, (location, { integer }) => {
      if (room === 0 || Interval.isEmpty(integer) || integer.low === integer.high) return;
      if (!mayChange(location, (name) => linkage.roleOf(name))) return;
      const symbol = symbolOf(INTEGER, location);
      if (!box.isOne(symbol)) return;
      moves.set(symbolOf(INTEGER, entrySlot(location)), [symbol]);
      room--;
    });
  }
}
