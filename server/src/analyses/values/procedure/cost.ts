// What the analysis's steps cost, in a unit that is the same on every machine: one instruction in a
// state with no relations. The weights are a least-squares fit to the times of some sixty programs.

import type { Input } from "../results/activation";
import type { State } from "../state/state";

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
export function costInState({ relations: { zone, affine } }: State): number {
  const extra = PER_RELATED_SYMBOL * zone.symbols.length + PER_EQUATION * affine.beyondZones.length;
  return 1 + Math.round(extra);
}

/** Of cutting out an input, and pasting the answer in. */
export function costOfCall({ memory, relations }: Input): number {
  let cost = PER_CALL + PER_PASSED_SYMBOL * relations.symbols.length;
  memory.forEach(({ content }) => {
    content.fields?.forEach(({ targets }) => (cost += PER_FIELD + PER_LINK * targets.length));
  });
  return Math.round(cost);
}
