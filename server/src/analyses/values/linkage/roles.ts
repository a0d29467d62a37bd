// What a program uses its globals and fields for: a state machine's `state`, a node's `tag`, a stack's
// `top`. It goes by names alone. A role only says where to spend effort, so any answer is sound.

import type { Replacement } from "../../../ir/changes";
import type { Instruction, Operand, Place } from "../../../ir/instructions";
import type { GlobalId, Procedure, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { boundedBy } from "../plan/thresholds";

/**
 * A `mode` and a `tag` are compared with constants, and never computed; the one is assigned, and the
 * other stays as it was made. A `counter` is computed, and is an index or is compared with a limit.
 */
export type Role = "mode" | "tag" | "counter";

/** How `roleOf` knows a global. A field goes by its own name. */
export function globalName(global: GlobalId): string {
  return `global ${global}`;
}

type Use = "tested" | "bounded" | "assigned" | "computed";

/** Counts the uses of each name in a program, from edit to edit. */
export class RoleCounts {
  /** The same object while it is equal. */
  roles: ReadonlyMap<string, Role> = new Map();
  private readonly counts = new Map<string, Record<Use, number>>();

  update(
    previous: Program | undefined,
    program: Program,
    replaced: readonly Replacement[] | undefined,
  ): void {
    const touched = new Set<string>();
    const count = (procedure: Procedure, times: 1 | -1): void => {
      for (const [name, use] of cached(usesByProcedure, procedure, () => usesIn(procedure))) {
        cached(this.counts, name, () => ({ tested: 0, bounded: 0, assigned: 0, computed: 0 }))[
          use
        ] += times;
        touched.add(name);
      }
    };
    for (const old of replaced?.map(({ old }) => old) ?? previous?.procedures.values() ?? [])
      count(old, -1);
    for (const now of replaced?.map(({ now }) => now) ?? program.procedures.values()) count(now, 1);

    let roles: Map<string, Role> | undefined;
    for (const name of touched) {
      const role = this.roleOf(name);
      if (role === this.roles.get(name)) continue;
      roles ??= new Map(this.roles);
      if (role) roles.set(name, role);
      else roles.delete(name);
    }
    this.roles = roles ?? this.roles;
  }

  private roleOf(name: string): Role | undefined {
    const { tested = 0, bounded = 0, assigned = 0, computed = 0 } = this.counts.get(name) ?? {};
    if (tested + bounded + assigned + computed === 0) this.counts.delete(name);
    if (computed > 0) return bounded > 0 ? "counter" : undefined;
    if (tested === 0) return undefined;
    return assigned > 0 ? "mode" : "tag";
  }
}

const usesByProcedure = new WeakMap<Procedure, readonly (readonly [string, Use])[]>();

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
