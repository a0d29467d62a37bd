// How the fallback's inputs, outputs and store grow. Integers are widened at once, so that the passes
// are few. Each function gives back its first operand if that covers the second.

import { copyMap } from "../../../solvers/collections";
import { Relations } from "../../domains/relational/relations";
import { withoutNeedlessPhantom } from "../calls/boundary";
import { NO_GUARDS } from "../calls/guarded-fields";
import type { Input, Outcome, Output } from "../results/activation";
import type { Cell } from "../state/cells";
import { NO_MEMORY, type CellState, type Memory } from "../state/memory";
import { NOTHING, mapLeaves, type Value } from "../state/value";
import { intersection, leq, union, widening } from "../state/value-lattice";

const widen = widening([]);

export function grownInput(old: Input, more: Input): Input {
  const parameters = old.parameters.map((value, index) => grown(value, more.parameters[index]));
  const guarded = intersection(old.guarded, more.guarded);
  const isSame = parameters.every((value, index) => value === old.parameters[index]);
  return isSame && guarded === old.guarded ? old : { ...old, parameters, guarded };
}

/** It has one outcome at most, which says nothing but the result. */
export function grownOutput(old: Output, more: Output): Output {
  if (more.outcomes.length === 0) return old;
  const before = old.outcomes.at(0)?.result;
  const result = more.outcomes.reduce((all, one) => grown(all, one.result), before ?? NOTHING);
  const writes = union(old.writes, more.writes);
  const opened = union(old.opened, more.opened);
  if (result === before && writes === old.writes && opened === old.opened) return old;
  return { outcomes: [outcomeWith(result)], writes, opened };
}

export function grownMemory(old: Memory, more: Memory): Memory {
  let memory: Map<Cell, CellState> | undefined;
  more.forEach((theirs, cell) => {
    const before = old.get(cell)?.content;
    const content = grown(before ?? NOTHING, theirs.content);
    if (content !== before) (memory ??= copyMap(old)).set(cell, { content, unique: false });
  });
  return memory ?? old;
}

/** An early pass sees too little, and so finds failures that are none. Their phantoms do not last. */
function grown(old: Value, more: Value): Value {
  if (leq(more, old)) return old;
  const wider = mapLeaves(widen(old, more), withoutNeedlessPhantom);
  return leq(wider, old) ? old : wider;
}

function outcomeWith(result: Value): Outcome {
  const relations = Relations.TOP;
  return { parameters: [], result, memory: NO_MEMORY, relations, guarded: NO_GUARDS, label: [] };
}
