// Where an instruction other than a call puts the values that it is given, and so their tokens.

import type { NodeId } from "../../../ir/instructions";
import { concatMap, mapDefined } from "../../../solvers/collections";
import { ANY_ELEMENT, covers, inside, pathOf, type Location } from "../../values";
import type { Body } from "../shared/body";
import { RESULT, ZERO, allows, nameCell, type Fact } from "../shared/facts";

/** The holders that a node copies a fact's value into. */
export function copiesOf(body: Body, node: NodeId, fact: Fact): Location[] {
  const instruction = body.instructions[node];
  const step = body.step(node);
  if (instruction.kind === "load") {
    return concatMap(step.access?.locations ?? [], (location) => {
      if (!covers(location, fact.holder)) return [];
      const rest = fact.path.slice(pathOf(location).length);
      const isLoaded = allows(step.result, fact.token, rest);
      return isLoaded ? [inside(nameCell(instruction.target), rest)] : [];
    });
  }
  return concatMap(operandsHolding(body, node, fact), (operand) => {
    if (instruction.kind !== "select") {
      return destinationsOf(body, node, operand).map((to) => inside(to, fact.path));
    }
    const [field, ...rest] = fact.path;
    return field === instruction.field ? [inside(nameCell(instruction.target), rest)] : [];
  });
}

/** The operands that are the fact's name, whether or not their values allow its token. */
export function operandsNaming(body: Body, node: NodeId, fact: Fact): number[] {
  const found: number[] = [];
  if (fact.name === undefined) return found;
  body.operandsAt(node).forEach((operand, index) => {
    if (operand.kind === "variable" && operand.variable === fact.name) found.push(index);
  });
  return found;
}

/** A literal `null` is a token with no holder. It needs no fact to be there, so zero stands for it. */
export function operandsHolding(body: Body, node: NodeId, fact: Fact): number[] {
  if (fact === ZERO) {
    return mapDefined(body.operandsAt(node), ({ kind }, index) =>
      kind === "null" ? index : undefined,
    );
  }
  const { operands } = body.step(node);
  return operandsNaming(body, node, fact).filter((index) =>
    allows(operands[index], fact.token, fact.path),
  );
}

/** Where an instruction puts the whole of one operand. */
export function destinationsOf(body: Body, node: NodeId, operand: number): readonly Location[] {
  const instruction = body.instructions[node];
  const { access } = body.step(node);
  const locations = access?.locations ?? [];
  switch (instruction.kind) {
    case "copy":
      return [nameCell(instruction.target)];
    case "record":
      return [inside(nameCell(instruction.target), [instruction.fields[operand].name])];
    case "store":
      return operand === body.operandsAt(node).length - 1 ? locations : [];
    case "alloc":
      return locations;
    case "new-object": {
      const field = body.program.classes.get(instruction.class)?.fields[operand];
      return field ? locations.map((cell) => inside(cell, [field.name])) : [];
    }
    case "array-literal": {
      const index = access?.content.fields?.has(`${operand}`) ? `${operand}` : ANY_ELEMENT;
      return locations.map((cell) => inside(cell, [index]));
    }
    case "return":
      return [RESULT];
    default:
      return [];
  }
}
