// Control sensitivity (Møller and Schwartzbach, section 6.1): each branch assumes that its
// condition came out the way that leads there, and so does the code after an `assert`.

import type { Comparison, Instruction, NodeId, Operand } from "../../../../ir/instructions";
import { isComparison, MIRRORED, NEGATED } from "../../../domains/comparisons";
import type { Location } from "../memory/locations";
import type { Frame } from "./transfer";

const ZERO: Operand = { kind: "integer", value: 0n };

/**
 * Narrows the frame, which has just run `statement`, to the runs in which the statement's condition
 * had this outcome. Returns whether there are any.
 */
export function assumeOutcome<Value>(
  frame: Frame<Value>,
  statement: readonly NodeId[],
  outcome: boolean,
): boolean {
  const { scope, domain } = frame;
  const instructions = statement.map((node) => scope.procedure.instructions[node]);
  const test = instructions[instructions.length - 1];
  const { assume, lattice } = domain;
  if (!assume || !("condition" in test)) return true;

  const definitions = new Map(
    instructions.flatMap((one) => ("target" in one ? [[one.target, one] as const] : [])),
  );
  const definitionOf = (operand: Operand): Instruction | undefined =>
    operand.kind === "variable" ? definitions.get(operand.variable) : undefined;
  const hasCall = instructions.some(({ kind }) => kind === "call");

  /** The variable that an operand was read from, unless a call may have changed it since. */
  const originOf = (operand: Operand): readonly Location[] => {
    const definition = definitionOf(operand);
    if (!definition) return operand.kind === "variable" ? [scope.locationOf(operand.variable)] : [];
    if (definition.kind !== "load" || hasCall) return [];
    const { locations, exact } = scope.effects.aliases.denotedBy(scope.procedure, definition.place);
    return exact ? locations.filter(({ summary }) => !summary) : [];
  };

  const narrow = (left: Operand, operator: Comparison, right: Operand): boolean => {
    const bound = frame.valueOf(right);
    for (const variable of originOf(left)) {
      frame.write(variable, assume(operator, frame.read(variable), bound), true);
    }
    return !lattice.leq(assume(operator, frame.valueOf(left), bound), lattice.bottom);
  };

  const known: [Operand, boolean][] = [[test.condition, outcome]];
  for (const [condition, holds] of known) {
    if (!narrow(condition, holds ? "!=" : "==", ZERO)) return false;
    const definition = definitionOf(condition);
    if (definition?.kind === "not") known.push([definition.operand, !holds]);
    if (definition?.kind !== "binary") continue;
    const { left, operator, right } = definition;
    if (isComparison(operator)) {
      const relation = holds ? operator : NEGATED[operator];
      if (!narrow(left, relation, right) || !narrow(right, MIRRORED[relation], left)) return false;
    } else if (operator === (holds ? "and" : "or")) {
      known.push([left, holds], [right, holds]);
    }
  }
  return true;
}
