// A loop may fill an array at an index that no variable holds from round to round, such as `i - from`.
// A zone can bound the holes only by a symbol, so a ghost holds that index at the loop's head.

import type { Operand, VariableId } from "../../../ir/instructions";
import { MAX_START } from "../../domains/holes";
import { ghostOf, measuredArray, type Definitions } from "./definitions";
import { contains, type Loop } from "./loops";

const MAX_CURSORS = 2;
const MAX_SUMMANDS = 6;

/** The ghost equals the sum. */
export interface Cursor {
  readonly ghost: VariableId;
  readonly summands: readonly Summand[];
}

/** Something that has its value at the loop's head: an integer, or an array that is measured. */
export interface Summand {
  readonly factor: bigint;
  readonly operand: Operand;
  readonly isLength: boolean;
}

export function cursorsOf(loop: Loop, definitions: Definitions): Cursor[] {
  const cursors = new Map<VariableId, Cursor>();
  for (const node of loop.fills) {
    const step = definitions.ssa.instructions[node];
    if (step.kind !== "store" || step.place.kind !== "element") continue;
    const index = definitions.nameOf(step.place.index);
    const summands = expand(step.place.index, loop, definitions);
    const varying = summands?.filter(({ operand }) => operand.kind === "variable") ?? [];
    const isPlain = varying.length <= 1 && varying.every(({ factor }) => factor === 1n);
    if (index !== undefined && summands && !isPlain)
      cursors.set(index, { ghost: ghostOf(index), summands });
  }
  return [...cursors.values()].slice(0, MAX_CURSORS);
}

/** Whether the first round finds the row to fill, or decides that the first elements are left out. */
export function startsFillingInFirstRound(loop: Loop, definitions: Definitions): boolean {
  return (
    loop.isInnermost &&
    loop.fills.some((node) => {
      const step = definitions.ssa.instructions[node];
      if (step.kind !== "store" || step.place.kind !== "element") return false;
      const array = definitions.instructionOf(definitions.nameOf(step.place.array));
      if (array?.kind === "load" && array.place.kind === "element") return true;
      return definitions.assignmentsJoinedIn(step.place.index).some((start) => {
        const literal =
          start.kind === "copy" && start.source.kind === "integer" ? start.source.value : 0n;
        return literal > 0n && literal <= MAX_START;
      });
    })
  );
}

/** Undoes the additions and subtractions of the loop's body, unless there is more to the operand. */
function expand(operand: Operand, loop: Loop, definitions: Definitions): Summand[] | undefined {
  const isKnownAtHead = (one: Operand): boolean => {
    const name = definitions.nameOf(one);
    if (name === undefined) return one.kind === "integer";
    const { node } = definitions.ssa.names[name];
    return node === loop.first || !contains(loop, node);
  };

  const summands: Summand[] = [];
  const pending = [{ factor: 1n, operand }];
  for (const { factor, operand: next } of pending) {
    if (pending.length > 2 * MAX_SUMMANDS) return undefined;
    const step = definitions.instructionOf(definitions.nameOf(next));
    const array = step && measuredArray(step);
    if (isKnownAtHead(next)) {
      summands.push({ factor, operand: next, isLength: false });
    } else if (array && isKnownAtHead(array)) {
      summands.push({ factor, operand: array, isLength: true });
    } else if (step?.kind === "binary" && (step.operator === "+" || step.operator === "-")) {
      const sign = step.operator === "+" ? 1n : -1n;
      pending.push({ factor, operand: step.left }, { factor: sign * factor, operand: step.right });
    } else {
      return undefined;
    }
  }
  return summands;
}
