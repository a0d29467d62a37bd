// What a program uses its globals and fields for: a state machine's `state`, a node's `tag`, a stack's
// `top`. It goes by names alone. A role only says where to spend effort, so any answer is sound.

import type { Instruction, Operand, Place } from "../../../ir/instructions";
import type { GlobalId, Procedure, ProcedureId } from "../../../ir/program";
import type { Reader } from "../../../solvers/incremental/modifiable";
import { Table } from "../../../solvers/incremental/table";
import { Tally } from "../../../solvers/incremental/tally";
import { boundedBy } from "../plan/thresholds";
import { classOf, originOf, pathOf, type Location } from "../state/cells";

/**
 * A `mode` and a `tag` are compared with constants, and never computed; the one is assigned, and the
 * other stays as it was made. A `counter` is computed, and is an index or is compared with a limit.
 * Whatever else is stored to is a `variable`.
 */
export type Role = "mode" | "tag" | "counter" | "variable";

/** How `roleOf` knows a global. A field goes by its own name. */
export function globalName(global: GlobalId): string {
  return `global ${global}`;
}

/** Likewise for what lies in a location. A whole cell has no name, unless it is a global's. */
export function nameOfLocation(location: Location): string | undefined {
  const origin = originOf(location);
  return origin.kind === "global" ? globalName(origin.global) : pathOf(location).at(-1);
}

/** Whether any store may change a location: one to a field on its path, or to a whole record. */
export function mayChange(location: Location, roleOf: (name: string) => Role | undefined): boolean {
  const path = pathOf(location);
  const names = classOf(location) === undefined ? [WHOLE_CELL, ...path] : path;
  return path.length === 0 || names.some((name) => roleOf(name) !== undefined);
}

const WHOLE_CELL = "whole cell";

type Use = "tested" | "bounded" | "stored" | "assigned" | "computed";

/** The uses of each name in a program, from edit to edit. */
export class Roles {
  private readonly uses = new Tally<ProcedureId, `${Use} ${string}`>();
  private readonly roles = new Table<string, Role>();

  constructor() {
    this.uses.items.watch((use) => {
      const name = use.slice(use.indexOf(" ") + 1);
      this.roles.set(name, this.decide(name));
    });
  }

  of(name: string, reader?: Reader): Role | undefined {
    return this.roles.get(name, reader);
  }

  setProcedure(id: ProcedureId, procedure: Procedure | undefined): void {
    const uses = procedure ? usesIn(procedure) : [];
    this.uses.set(
      id,
      uses.map(([name, use]) => `${use} ${name}` as const),
    );
  }

  private decide(name: string): Role | undefined {
    const is = (use: Use): boolean => this.uses.items.get(`${use} ${name}`) === true;
    if (is("computed")) return is("bounded") ? "counter" : "variable";
    if (!is("tested")) return is("stored") ? "variable" : undefined;
    return is("assigned") ? "mode" : "tag";
  }
}

function usesIn({ instructions }: Procedure): [string, Use][] {
  const uses: [string, Use][] = [];
  const definitions = new Map<number, Instruction>();
  const definitionOf = (operand: Operand): Instruction | undefined => {
    const step = operand.kind === "variable" ? definitions.get(operand.variable) : undefined;
    return step?.kind === "copy" && step.source.kind === "variable"
      ? definitions.get(step.source.variable)
      : step;
  };
  const isConstant = (operand: Operand): boolean => {
    const step = definitionOf(operand);
    const isGlobal = step?.kind === "load" && step.place.kind === "global";
    return isGlobal || operand.kind === "integer" || operand.kind === "string";
  };
  const note = (name: string | undefined, use: Use): void => {
    if (name !== undefined) uses.push([name, use]);
  };
  const noteRead = (operand: Operand, use: Use): void => {
    const step = definitionOf(operand);
    if (step?.kind === "load") note(nameOf(step.place), use);
    if (step?.kind === "select") note(step.field, use);
  };
  const noteTest = (operand: Operand): void => noteRead(operand, "tested");

  for (const step of instructions) {
    // What is passed on or returned is as a rule just a payload.
    const isHandedOn = step.kind === "call" || step.kind === "return";
    for (const operand of isHandedOn ? [] : boundedBy(step)) {
      const sum = definitionOf(operand);
      for (const part of sum?.kind === "binary" ? [sum.left, sum.right] : [operand])
        noteRead(part, "bounded");
    }
    if (step.kind === "branch") noteTest(step.condition);
    if (step.kind === "not") noteTest(step.operand);
    if (step.kind === "binary" && (step.operator === "==" || step.operator === "!=")) {
      if (isConstant(step.right)) noteTest(step.left);
      else if (isConstant(step.left)) noteTest(step.right);
    }
    if (step.kind === "store") {
      if (step.place.kind !== "element") note(nameOf(step.place) ?? WHOLE_CELL, "stored");
      const source = definitionOf(step.value);
      if (source?.kind === "binary" && "+-*/%".includes(source.operator))
        note(nameOf(step.place), "computed");
      else if (isConstant(step.value)) note(nameOf(step.place), "assigned");
    }
    if ("target" in step) definitions.set(step.target, step);
  }
  return uses;
}

function nameOf(place: Place): string | undefined {
  if (place.kind === "global") return globalName(place.global);
  if (place.kind === "field") return place.field;
  return place.kind === "element" ? undefined : place.path.at(-1);
}
