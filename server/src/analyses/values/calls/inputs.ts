// Inputs: how a call makes one, and the ways of making one coarser.

import * as Integer from "../../domains/integer";
import type { Input } from "../results/activation";
import { nameCells, project, projectValue, type Naming } from "./boundary";
import { boundaryCell, kindOf, type Cell } from "../state/cells";
import type { GuardedFields } from "./guarded-fields";
import {
  memoryKey,
  memoryLeq,
  mergeMemories,
  renameCells,
  renameTargets,
  type CellState,
  type Memory,
} from "../state/memory";
import { mapLeaves, type Value } from "../state/value";
import { intersection, isSubset, keyOf, leq, type Merge } from "../state/value-lattice";

export function makeInput(
  memory: Memory,
  actuals: readonly Value[],
  globals: readonly Cell[],
  guarded: GuardedFields,
): { input: Input; naming: Naming } {
  const naming = nameCells("in", memory, actuals, globals);
  const parameters = actuals.map((actual) => projectValue(actual, naming.names));
  return { input: { parameters, memory: project(memory, naming), guarded }, naming };
}

export function inputKey(input: Input, detail: "exact" | "shape"): string {
  const parameters = input.parameters.map((value) => keyOf(value, detail));
  return [...parameters, ...input.guarded].join(",") + memoryKey(input.memory, detail);
}

export function inputLeq(left: Input, right: Input): boolean {
  const fits = left.parameters.every((value, index) => leq(value, right.parameters[index]));
  return fits && isSubset(right.guarded, left.guarded) && memoryLeq(left.memory, right.memory);
}

export function mergeInputs(left: Input, right: Input, merge: Merge): Input {
  return {
    parameters: left.parameters.map((value, index) => merge(value, right.parameters[index])),
    memory: mergeMemories(left.memory, right.memory, merge),
    guarded: intersection(left.guarded, right.guarded),
  };
}

/** Forgets all about the integers but their signs, or all about them. */
export function blurred({ parameters, memory, guarded }: Input, keep: "signs" | "nothing"): Input {
  const cells = [...memory].map(([cell, state]): [Cell, CellState] => [
    cell,
    { ...state, content: blurredValue(state.content, keep) },
  ]);
  return {
    parameters: parameters.map((value) => blurredValue(value, keep)),
    memory: new Map(cells),
    guarded,
  };
}

export function blurredValue(value: Value, keep: "signs" | "nothing"): Value {
  const blur = (integer: Integer.Integer, all: Integer.Integer): Integer.Integer =>
    keep === "signs" || Integer.isEmpty(integer) ? Integer.ofSign(integer.sign) : all;
  return mapLeaves(value, (leaf) => ({
    ...leaf,
    integer: blur(leaf.integer, Integer.ANY_INTEGER),
    length: blur(leaf.length, Integer.NATURAL),
  }));
}

/** Merges all cells of one kind, so that inputs of any shape can be joined name by name. */
export function collapsed({ parameters, memory, guarded }: Input): Input {
  const cells = [...renameCells(memory, collapsedName)].map(
    ([cell, { content }]): [Cell, CellState] => [
      cell,
      { content, unique: kindOf(cell) === "global" },
    ],
  );
  return {
    parameters: parameters.map((value) => renameTargets(value, collapsedName)),
    memory: new Map(cells),
    guarded,
  };
}

export function collapsedName(cell: Cell): Cell {
  return kindOf(cell) === "global" ? cell : boundaryCell("in", kindOf(cell), "rest");
}
