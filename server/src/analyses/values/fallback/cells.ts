// Inside the fallback, a procedure has no cells of its own. What it allocates, and its variables in
// memory, go into the store.

import type { NodeId } from "../../../ir/instructions";
import type { Procedure } from "../../../ir/program";
import { copyMap, mapValues } from "../../../solvers/collections";
import type { Linkage } from "../linkage/linkage";
import { initializedVariables } from "../plan/definite-assignment";
import type { Plan } from "../plan/plan";
import { deadCell, isInherited, sharedCell, stackCell, type Cell } from "../state/cells";
import { read, type Memory } from "../state/memory";
import type { State } from "../state/state";
import {
  NOTHING,
  UNINITIALIZED_VALUE,
  withFields,
  withReferences,
  type Value,
} from "../state/value";
import { join } from "../state/value-lattice";
import { effectOf, type Effect } from "../transfer/effect";

/** Call it after each instruction, with the memory from before. It moves a new cell into the store. */
export function shareNewCell(
  state: State,
  before: Memory,
  node: NodeId,
  effect: Effect,
  { plan, linkage }: { readonly plan: Plan; readonly linkage: Linkage },
): Effect {
  const step = plan.ssa.instructions[node];
  const { access, result } = effect;
  const cell = access?.locations[0];
  if (!access || !result || !cell || isInherited(cell) || !("target" in step)) return effect;

  const shared = sharedCell(cell, plan.procedure.id);
  const content = without(access.content, initializedAfter(node, plan, linkage));
  state.memory = withContent(before, shared, content);
  const pointer = withReferences(result, [shared], result.length, result.holes);
  state.values.set(step.target, pointer);
  return effectOf(pointer, { locations: [shared], strong: false, content });
}

/** The store, with the variables of a procedure that has just been entered. */
export function withSharedFrame(store: Memory, procedure: Procedure): Memory {
  let memory = store;
  const initialized = initializedVariables(procedure);
  procedure.variables.forEach(({ inMemory }, variable) => {
    if (!inMemory) return;
    const first = initialized.includes(variable) ? NOTHING : UNINITIALIZED_VALUE;
    memory = withContent(memory, sharedCell(stackCell(variable), procedure.id), first);
    memory = withContent(memory, sharedCell(deadCell(variable), procedure.id), NOTHING);
  });
  return memory;
}

function withContent(memory: Memory, cell: Cell, added: Value): Memory {
  const content = join(read(memory, cell), added);
  if (content === memory.get(cell)?.content) return memory;
  return copyMap(memory).set(cell, { content, unique: false });
}

/** The fields that the constructor, which is called next, fills before they can be read. */
function initializedAfter(node: NodeId, { ssa }: Plan, linkage: Linkage): readonly string[] {
  const [step, next] = ssa.instructions.slice(node, node + 2);
  if (step.kind !== "new-object" || next.kind !== "call" || next.callee.kind !== "direct")
    return [];
  return linkage.signatureOf(next.callee.procedure)?.initializes ?? [];
}

function without(content: Value, names: readonly string[]): Value {
  if (!content.fields) return content;
  const fields = mapValues(content.fields, (field, name) =>
    names.includes(name) ? NOTHING : field,
  );
  return withFields(content, fields);
}
