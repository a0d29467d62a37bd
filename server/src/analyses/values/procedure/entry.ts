// The state in which a procedure starts.

import { copyMap } from "../../../solvers/collections";
import * as Interval from "../../domains/interval";
import { assumeGuarded } from "../calls/guarded-fields";
import { storeOf } from "../calls/snapshots";
import type { Plan } from "../plan/plan";
import type { Input } from "../results/activation";
import { isArray, stackCell } from "../state/cells";
import { Environment } from "../state/environment";
import { addCopy, type MoveList } from "../state/moves";
import { State } from "../state/state";
import type { Store } from "../state/store";
import { INTEGER, entrySlot, nameSlot, symbolOf } from "../state/symbols";
import { UNINITIALIZED_VALUE, forEachPart } from "../state/value";

/** The most integers in memory whose values on entry are remembered. */
const MAX_REMEMBERED = 4;

export function entryState(plan: Plan, input: Input): State {
  const { procedure, definitions, parameters } = plan;
  const given = storeOf(input);
  const moves: MoveList = new Map();
  procedure.parameters.forEach((name, index) =>
    addCopy(moves, given, nameSlot(name), [nameSlot(index)], input.parameters[index], "renaming"),
  );
  addEntryValues(moves, plan, given);
  given.move(moves, ({ kind }) => kind === "memory");

  const memory = copyMap(input.memory);
  const state = new State(definitions, new Environment(), memory, given.relations);
  procedure.variables.forEach(({ kind, inMemory }, variable) => {
    if (inMemory) memory.set(stackCell(variable), { content: UNINITIALIZED_VALUE, unique: true });
    else if (kind === "local") state.values.add(variable, UNINITIALIZED_VALUE);
  });
  procedure.parameters.forEach((name, index) => state.values.set(name, input.parameters[index]));
  assumeGuarded(state, parameters, input.guarded);
  state.close();
  return state;
}

/** With these, an output can say that `size` has grown by 1, whatever it was. */
function addEntryValues(moves: MoveList, { ssa }: Plan, given: Store): void {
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
      if (!box.isOne(symbolOf(INTEGER, location))) return;
      moves.set(symbolOf(INTEGER, entrySlot(location)), [symbolOf(INTEGER, location)]);
      room--;
    });
  }
}
