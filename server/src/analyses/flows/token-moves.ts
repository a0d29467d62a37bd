// What one instruction other than a call does to tokens: where they arise, and where they are copied.

import type { NodeId } from "../../ir/instructions";
import type { Program } from "../../ir/program";
import {
  ANY_ELEMENT,
  NULL,
  covers,
  has,
  inside,
  pathOf,
  stackCell,
  type Location,
} from "../values";
import type { Body } from "./body";
import { RESULT, allows, isNull, nameCell, type Fact, type Token } from "./facts";
import type { Origin } from "./flows";

export interface Source {
  readonly token: Token;
  readonly holder: Location;
  readonly origin: Origin;
}

/** The tokens that arise at a node: the edges from zero. */
export function sourcesAt(program: Program, body: Body, node: NodeId): Source[] {
  const sources = implicitSources(program, body, node);
  body.operandsAt(node).forEach((operand, index) => {
    if (operand.kind !== "null") return;
    const origin: Origin = { kind: "null", reason: operand.reason, operand: index };
    for (const holder of destinationsOf(program, body, node, index)) {
      sources.push({ token: "null", holder, origin });
    }
  });
  return sources;
}

/** The holders that a node copies a fact's token into. An uninitialised value is never copied. */
export function copiesOf(program: Program, body: Body, node: NodeId, fact: Fact): Location[] {
  const instruction = body.instructions[node];
  const step = body.step(node);
  if (fact.token === "uninitialized") return [];

  if (instruction.kind === "load") {
    return (step.access?.locations ?? []).flatMap((location) => {
      if (!covers(location, fact.holder)) return [];
      const rest = fact.path.slice(pathOf(location).length);
      const isLoaded = allows(step.result, fact.token, rest);
      return isLoaded ? [inside(nameCell(instruction.target), rest)] : [];
    });
  }
  return operandsHolding(body, node, fact).flatMap((operand) => {
    if (instruction.kind === "address") {
      // `&(*p).f` points into the same frame as `p`, but fails on a null.
      return isNull(fact.token) ? [] : [nameCell(instruction.target)];
    }
    if (instruction.kind !== "select") {
      return destinationsOf(program, body, node, operand).map((to) => inside(to, fact.path));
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

export function operandsHolding(body: Body, node: NodeId, fact: Fact): number[] {
  const { operands } = body.step(node);
  return operandsNaming(body, node, fact).filter((index) =>
    allows(operands[index], fact.token, fact.path),
  );
}

/** Where an instruction puts the whole of one operand. */
function destinationsOf(
  program: Program,
  body: Body,
  node: NodeId,
  operand: number,
): readonly Location[] {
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
      const field = program.classes.get(instruction.class)?.fields[operand];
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

/** The tokens that no `null` operand stands for. */
function implicitSources(program: Program, body: Body, node: NodeId): Source[] {
  const instruction = body.instructions[node];
  const cell = body.step(node).access?.locations[0];
  switch (instruction.kind) {
    case "entry":
      return uninitializedVariables(body);
    case "alloc":
      if (instruction.value || !cell) return [];
      return [{ token: "uninitialized", holder: cell, origin: { kind: "cell" } }];
    case "new-array":
      return nullFields(body, node).map(({ holder }) => ({
        token: "unfilled",
        holder,
        origin: { kind: "element" },
      }));
    case "new-object": {
      const filled = program.classes
        .get(instruction.class)
        ?.fields.slice(0, instruction.arguments.length);
      return nullFields(body, node)
        .filter(({ field }) => !filled?.some(({ name }) => name === field))
        .map(({ holder, field }) => ({ token: "null", holder, origin: { kind: "field", field } }));
    }
    case "builtin":
      if (instruction.name !== "print") return [];
      return [{ token: "null", holder: nameCell(instruction.target), origin: { kind: "builtin" } }];
    case "address": {
      // The value analysis has found out which frames are still pointed to at the exit.
      const { place } = instruction;
      if (place.kind !== "local" || !body.activation.exported.has(stackCell(place.variable)))
        return [];
      const origin: Origin = { kind: "address", variable: place.variable };
      return [{ token: place.variable, holder: nameCell(instruction.target), origin }];
    }
    default:
      return [];
  }
}

function uninitializedVariables(body: Body): Source[] {
  return body.activation.procedure.variables.flatMap(({ kind, inMemory }, variable): Source[] => {
    if (kind !== "local") return [];
    const holder = inMemory ? stackCell(variable) : nameCell(variable);
    return [{ token: "uninitialized", holder, origin: { kind: "variable", variable } }];
  });
}

/** The fields or elements that are null in the cell that a node has just made. */
function nullFields(body: Body, node: NodeId): { holder: Location; field: string }[] {
  const { access } = body.step(node);
  const cell = access?.locations[0];
  if (!access || !cell) return [];
  return [...(access.content.fields ?? [])]
    .filter(([, value]) => has(value, NULL))
    .map(([field]) => ({ holder: inside(cell, [field]), field }));
}
