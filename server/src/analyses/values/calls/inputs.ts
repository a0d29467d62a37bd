// Inputs: how a call makes one, and the ways of making one coarser.

import type { Operand } from "../../../ir/instructions";
import * as Integer from "../../domains/integer";
import { ANY_TEXT } from "../../domains/strings";
import type { Signature } from "../linkage/linkage";
import type { Input } from "../results/activation";
import { globalCell, type Cell } from "../state/cells";
import type { CellState } from "../state/memory";
import { addCopy, addRenaming, type MoveList } from "../state/moves";
import type { State } from "../state/state";
import { Relations } from "../../domains/relational/relations";
import { differingSymbols } from "../state/store-lattice";
import { nameSlot } from "../state/symbols";
import { mapLeaves, type Value } from "../state/value";
import { nameCells, project, projecting, type Naming } from "./boundary";
import { guardedFields } from "./guarded-fields";
import { normalized, storeOf } from "./snapshots";

/** What a callee sees of a state. `actuals` are the operands' values, as far as it accepts them. */
export function makeInput(
  state: State,
  operands: readonly Operand[],
  actuals: readonly Value[],
  { globals, recursion }: Signature,
): { input: Input; naming: Naming } {
  const naming = nameCells(
    "in",
    state.memory,
    actuals,
    globals.map(globalCell),
    recursion !== undefined,
  );
  const moves: MoveList = new Map();
  operands.forEach((operand, index) =>
    addCopy(moves, state, nameSlot(index), state.slotsOf(operand), actuals[index]),
  );
  addRenaming(moves, state, naming.names);
  const projection = projecting(naming);
  const input = normalized({
    parameters: actuals.map(projection),
    result: undefined,
    memory: project(state.memory, naming, projection),
    relations: state.exportRelations(moves),
    guarded: guardedFields(state, operands, state.memory),
  });
  return { input, naming };
}

/** Forgets all about the integers but their order and signs, or all about them. */
export function blurred(input: Input, keep: "order" | "nothing"): Input {
  const cells = [...input.memory].map(([cell, state]): [Cell, CellState] => [
    cell,
    { content: blurredValue(state.content, keep), unique: state.unique },
  ]);
  const parameters = input.parameters.map((value) => blurredValue(value, keep));
  const coarse = { ...input, parameters, memory: new Map(cells), relations: Relations.TOP };
  if (keep === "nothing") return coarse;

  const [before, after] = [storeOf(input), storeOf(coarse)];
  const candidates = differingSymbols(before, after);
  return { ...coarse, relations: input.relations.ordering(before.box(), after.box(), candidates) };
}

/** Forgets how far apart the integers are. */
export function withOrderOnly(input: Input): Input {
  const box = storeOf(input).box();
  return { ...input, relations: input.relations.ordering(box, box, []) };
}

export function blurredValue(value: Value, keep: "order" | "nothing"): Value {
  const blur = (integer: Integer.Integer, all: Integer.Integer): Integer.Integer =>
    keep === "order" || Integer.isEmpty(integer) ? Integer.ofSign(integer.sign) : all;
  return mapLeaves(value, ({ flags, integer, functions, targets, length, holes, fields }) => ({
    flags,
    integer: blur(integer, Integer.ANY_INTEGER),
    strings: ANY_TEXT,
    functions,
    targets,
    length: blur(length, Integer.NATURAL),
    holes: Integer.isEmpty(holes.elements)
      ? holes
      : { start: holes.start, elements: Integer.NATURAL, rows: Integer.NATURAL },
    fields,
  }));
}
