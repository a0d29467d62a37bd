// The state in which a procedure starts.

import * as Interval from "../../domains/interval";
import { assumeGuarded } from "../calls/guarded-fields";
import { storeOf } from "../calls/snapshots";
import type { Plan } from "../plan/plan";
import type { Input } from "../results/activation";
import { inside, isArray, stackCell } from "../state/cells";
import { addCopy, type MoveList } from "../state/moves";
import { State } from "../state/state";
import { Store } from "../state/store";
import { INTEGER, entrySlot, kindOfSlot, nameSlot, symbolOf } from "../state/symbols";
import { UNINITIALIZED_VALUE, forEachLeaf } from "../state/value";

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
  given.move(moves, (slot) => kindOfSlot(slot) === "memory");

  const memory = new Map(input.memory);
  const state = new State(definitions, new Store(new Map(), memory, given.relations));
  procedure.variables.forEach(({ kind, inMemory }, variable) => {
    if (inMemory) memory.set(stackCell(variable), { content: UNINITIALIZED_VALUE, unique: true });
    else if (kind === "local") state.values.set(variable, UNINITIALIZED_VALUE);
  });
  procedure.parameters.forEach((name, index) => state.values.set(name, input.parameters[index]));
  assumeGuarded(state, parameters, input.guarded);
  state.close();
  return state;
}

/** With these, an output can say that `size` has grown by 1, whatever it was. */
function addEntryValues(moves: MoveList, { ssa }: Plan, given: Store): void {
  const mayWrite = ssa.instructions.some(
    (step) => step.kind === "call" || (step.kind === "store" && step.place.kind !== "element"),
  );
  if (!mayWrite) return;
  const box = given.box();
  let room = MAX_REMEMBERED;
  for (const [cell, { content, unique }] of given.memory) {
    if (!unique || isArray(cell)) continue;
    forEachLeaf(content, ({ integer }, path) => {
      if (room === 0 || Interval.isEmpty(integer) || integer.low === integer.high) return;
      const location = inside(cell, path);
      if (!box.isOne(symbolOf(INTEGER, location))) return;
      moves.set(symbolOf(INTEGER, entrySlot(location)), [symbolOf(INTEGER, location)]);
      room--;
    });
  }
}
