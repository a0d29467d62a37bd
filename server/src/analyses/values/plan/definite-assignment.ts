// Definite assignment: what a procedure assigns before anything can read it. The fallback's store
// forgets nothing, so it is better off never hearing of the null or the gap that was there at first.

import type { Instruction, Operand, Place, VariableId } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { Procedure } from "../../../ir/program";

/** The fields that a constructor assigns first, for as long as it keeps `self` to itself. */
export function initializedFields({ kind, parameters, instructions }: Procedure): string[] {
  if (kind !== "constructor") return [];
  const isSelf = (operand: Operand): boolean =>
    operand.kind === "variable" && operand.variable === parameters[0];
  const fieldAt = (place: Place): string | undefined =>
    place.kind === "field" && isSelf(place.object) ? place.field : undefined;
  const letsOut = (step: Instruction): boolean => {
    const isOwnField = "place" in step && fieldAt(step.place) !== undefined;
    return operandsOf(step).filter(isSelf).length > (isOwnField ? 1 : 0);
  };
  const end = instructions.findIndex(letsOut);
  return storedFirst(end < 0 ? instructions : instructions.slice(0, end), fieldAt);
}

/** Of the variables in memory. */
export function initializedVariables({ instructions }: Procedure): VariableId[] {
  return storedFirst(instructions, (place) =>
    place.kind === "local" ? place.variable : undefined,
  );
}

/** The places whose first mention overwrites them, as far as the code is straight. */
function storedFirst<Name>(
  instructions: readonly Instruction[],
  nameOf: (place: Place) => Name | undefined,
): Name[] {
  const mentioned = new Set<Name>();
  const stored: Name[] = [];
  for (const step of instructions) {
    if (["branch", "jump", "return", "hole"].includes(step.kind)) break;
    if (!("place" in step)) continue;
    const name = nameOf(step.place);
    if (name === undefined || mentioned.has(name)) continue;
    mentioned.add(name);
    const isWhole = !("path" in step.place) || step.place.path.length === 0;
    if (step.kind === "store" && isWhole) stored.push(name);
  }
  return stored;
}
