// What the analysis's steps cost, in a unit that is the same on every machine: one instruction in a
// small state. With these weights, a unit takes about equally long in all of the benchmark's programs.

import type { Input } from "../results/activation";
import type { State } from "../state/state";
import type { Value } from "../state/value";

const PER_CELL = 0.05;
const PER_RELATED_SYMBOL = 0.12;
/** An equation that no zone can hold has each expression tried in several spellings. */
const PER_EQUATION = 1.3;

const PER_CALL = 2;
const PER_FIELD = 0.5;
const PER_LINK = 0.02;
const PER_PASSED_SYMBOL = 2;

/** What one analysis has cost so far. */
export interface Meter {
  cost: number;
}

/** Of one instruction. */
export function costInState({ memory, relations: { zone, affine } }: State): number {
  const ofRelations =
    PER_RELATED_SYMBOL * zone.symbols.length + PER_EQUATION * affine.beyondZones.length;
  return 1 + Math.round(PER_CELL * memory.size + ofRelations);
}

/** Of cutting out an input, and pasting the answer in. */
export function costOfCall({ parameters, memory, relations }: Input): number {
  let cost = PER_CALL + PER_PASSED_SYMBOL * relations.symbols.length;
  const addFieldsOf = ({ fields }: Value): void =>
    fields?.forEach((field) => {
      cost += PER_FIELD + PER_LINK * field.targets.length;
      addFieldsOf(field);
    });
  parameters.forEach(addFieldsOf);
  memory.forEach(({ content }) => addFieldsOf(content));
  return Math.round(cost);
}
