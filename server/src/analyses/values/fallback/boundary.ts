// A call from an ordinary context into the fallback. The cells that it passes go into the store, and
// what it gets back is a copy of the store, so that no ordinary context depends on its later growth.

import { concatMap } from "../../../solvers/collections";
import { memoized } from "../../../solvers/names";
import { Relations } from "../../domains/relational/relations";
import type { Question } from "../calls/questions";
import type { Input, Output } from "../results/activation";
import { cellOf, movedTo, opposite, sharedCell, type Cell, type Location } from "../state/cells";
import {
  reachableCells,
  read,
  renameCells,
  renaming,
  type CellState,
  type Memory,
} from "../state/memory";
import { retargeting } from "../state/value";

/** What the store calls a cell of a call's input. One place may be a record in one call, and none in the next. */
export function sharedNameOf({ procedure, input }: Question, cell: Cell): Cell {
  const fields = read(input.memory, cell).fields?.keys() ?? [];
  return sharedCell(cell, `${procedure}(${[...fields].join()})`);
}

export function inSharedNames(question: Question): Input {
  const { parameters, memory, guarded } = question.input;
  const rename = memoized((cell: Cell) => sharedNameOf(question, cell));
  return {
    parameters: parameters.map(renaming(rename)),
    memory: renameCells(memory, rename),
    guarded,
    relations: Relations.TOP,
    isFallback: true,
  };
}

/** A shared cell stands for those of its kind that the caller has passed, and for new ones too. */
export function asOrdinaryOutput({ parameters }: Input, output: Output, store: Memory): Output {
  const toEither = retargeting((targets) => concatMap(targets, (one) => [one, asNew(one)]));
  const outcomes = output.outcomes.map((outcome) => {
    const memory = new Map<Cell, CellState>();
    const copy = (from: Cell, to: Cell): void => {
      memory.set(to, { content: toEither(read(store, from)), unique: false });
    };
    const written = output.writes.map((location) => read(store, location));
    for (const cell of new Set(output.writes.map(cellOf))) copy(cell, cell);
    for (const cell of reachableCells(store, [outcome.result, ...written])) copy(cell, asNew(cell));
    return { ...outcome, parameters, result: toEither(outcome.result), memory };
  });
  return { ...output, outcomes };
}

function asNew(location: Location): Location {
  return movedTo(opposite(cellOf(location)), location);
}
