// What taking a branch says about null. The value analysis knows far more, and refutes a fact where
// it is used; but only this tells which of several nulls a guard has stopped, and so where the
// remaining one comes from.

import type { NodeId, Operand, VariableId } from "../../../ir/instructions";
import { UNKNOWN, has, type Location } from "../../values";
import type { Body } from "../shared/body";
import { nameCell } from "../shared/facts";

export interface NullTest {
  /** A name, or the unique location that it has just been loaded from. */
  readonly holder: Location;
  readonly isNull: boolean;
  /** The tested value comes from a caller or callee that is not known, and not from a hole. */
  readonly ofUnknown: boolean;
}

/** The comparisons with null that have a known result when a branch goes this way. */
export function nullTestsOf(body: Body, branch: NodeId, outcome: boolean): NullTest[] {
  const tests: NullTest[] = [];
  const pending: [Operand, boolean][] = [[body.operandsAt(branch)[0], outcome]];
  for (const [condition, truth] of pending) {
    const node = condition.kind === "variable" ? definitionOf(body, condition.variable) : undefined;
    if (node === undefined || !isJustBefore(body, node, branch)) continue;
    const instruction = body.instructions[node];
    if (instruction.kind === "not") pending.push([instruction.operand, !truth]);
    if (instruction.kind !== "binary") continue;

    const { operator, left, right } = instruction;
    if (operator === (truth ? "and" : "or")) pending.push([left, truth], [right, truth]);
    if (operator !== "==" && operator !== "!=") continue;
    const equal = (operator === "==") === truth;
    const [tested, other] = left.kind === "variable" ? [left, right] : [right, left];
    if (other.kind === "integer" && other.value === 0n) pending.push([tested, !equal]);
    if (other.kind !== "null" || tested.kind !== "variable") continue;

    const isUnknown = has(body.step(node).operands[tested === left ? 0 : 1], UNKNOWN);
    const ofUnknown = isUnknown && !body.activation.procedure.broken;
    for (const holder of holdersOf(body, tested.variable, branch)) {
      tests.push({ holder, isNull: equal, ofUnknown });
    }
  }
  return tests;
}

function holdersOf(body: Body, name: VariableId, branch: NodeId): Location[] {
  const node = definitionOf(body, name);
  if (node === undefined || body.instructions[node].kind !== "load") return [nameCell(name)];
  const { access } = body.step(node);
  const isStillThere =
    access?.strong && isJustBefore(body, node, branch) && !writes(body, node, branch);
  return isStillThere ? [nameCell(name), ...access.locations] : [nameCell(name)];
}

function definitionOf(body: Body, name: VariableId): NodeId | undefined {
  const { definedBy, node } = body.activation.ssa.names[name];
  return definedBy === "instruction" ? node : undefined;
}

/** Whether a node computes a temporary, which only the rest of its own statement can use. */
function isJustBefore(body: Body, node: NodeId, branch: NodeId): boolean {
  const { procedure } = body.activation;
  const instruction = procedure.instructions[node];
  const isTemporary =
    "target" in instruction && procedure.variables[instruction.target].name === "";
  return isTemporary && node < branch;
}

/** Whether memory may change, or its cells be renamed, between two nodes of one statement. */
function writes(body: Body, from: NodeId, to: NodeId): boolean {
  for (let node = from + 1; node < to; node++) {
    const { kind } = body.instructions[node];
    if (kind !== "load" && kind !== "binary" && kind !== "not" && kind !== "select") return true;
  }
  return false;
}
