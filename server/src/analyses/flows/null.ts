// The null analysis, a forward IFDS problem. A fact says "this holder may be null".
//
//   Sources  a literal `null`; what `new` leaves unfilled; the null side of a test of an unknown value
//   Flow     wherever the value is copied, until a test or a use shows that it is not null
//   Sinks    dereferences, operands that must be of some kind, and `nonnull` annotations

import { BUILTINS } from "../../ir/builtins";
import type { Declarations } from "../../ir/declarations";
import type { Call, Instruction, NodeId, Place } from "../../ir/instructions";
import { actualsOf } from "../../ir/operands";
import type { Field, Procedure } from "../../ir/program";
import { concatMap, mapDefined } from "../../solvers/collections";
import {
  NULL,
  classOf,
  has,
  inside,
  rejectsNullElements,
  pathOf,
  type Location,
  type Step,
} from "../values";
import type { Demand, Origin } from "./flows";
import { copiesOf, destinationsOf, operandsHolding } from "./forward/moves";
import { nullTestsOf } from "./forward/null-tests";
import type { Guard, Source, TokenAnalysis } from "./forward/token-analysis";
import type { Body } from "./shared/body";
import { nameCell, type Fact } from "./shared/facts";

export const NULL_ANALYSIS: TokenAnalysis = {
  entryTokens: ["null"],
  sourcesAt: (body, node) => [...implicitNulls(body, node), ...literalNulls(body, node)],

  copiesAt: copiesOf,
  failsAt: (body, node, fact) => demandsOn(body, node, fact).some(({ always }) => always),
  guardsAt,
  // A callee need not know whether its null is an unfilled element.
  asPassed: () => "null",

  sinksAt: (body, node, fact) => demandsOn(body, node, fact).map(({ demand }) => demand),
};

// Sources

/** ⟦x = null⟧(S) = S ∪ {x} */
function literalNulls(body: Body, node: NodeId): Source[] {
  return concatMap(body.operandsAt(node), (literal, operand) => {
    if (literal.kind !== "null") return [];
    const origin: Origin = { kind: "null", reason: literal.reason, operand };
    return destinationsOf(body, node, operand).map((holder) => ({ token: "null", holder, origin }));
  });
}

function implicitNulls(body: Body, node: NodeId): Source[] {
  const instruction = body.instructions[node];
  switch (instruction.kind) {
    case "new-array":
      return nullFields(body, node).map(({ holder }) => ({
        token: "unfilled",
        holder,
        origin: { kind: "element" },
      }));
    case "new-object": {
      const created = body.program.classes.get(instruction.class);
      const filled = created?.fields.slice(0, instruction.arguments.length);
      return nullFields(body, node)
        .filter(({ field }) => !filled?.some(({ name }) => name === field))
        .map(({ holder, field }) => ({ token: "null", holder, origin: { kind: "field", field } }));
    }
    case "builtin":
      if (instruction.name !== "print") return [];
      return [{ token: "null", holder: nameCell(instruction.target), origin: { kind: "builtin" } }];
    default:
      return [];
  }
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

// Flow

/** ⟦x != null⟧(S) = S ∖ {x}. A program that tests an unknown value admits that it may be null. */
function guardsAt(body: Body, branch: NodeId, outcome: boolean): Guard[] {
  return nullTestsOf(body, branch, outcome).map(({ holder, isNull, ofUnknown }) => {
    if (!isNull) return { token: "null", holder, effect: "kill" };
    return { token: "null", holder, effect: ofUnknown ? "gen" : "keep" };
  });
}

// Sinks

/** A null in memory, or in a field of a record, does no harm until it is taken out. */
function demandsOn(body: Body, node: NodeId, fact: Fact): NullDemand[] {
  if (fact.path.length > 0) return [];
  return mapDefined(operandsHolding(body, node, fact), (operand) =>
    nullDemandOn(body.program, body.instructions[node], body.step(node), operand),
  );
}

export interface NullDemand {
  readonly demand: Demand;
  /** It is made by every cell or callee that the instruction may pick, not just by some. */
  readonly always: boolean;
}

/** Why this operand must not be null, if it must not. */
export function nullDemandOn(
  program: Declarations,
  instruction: Instruction,
  step: Step,
  operand: number,
): NullDemand | undefined {
  const plain = (kind: "dereference" | "operand"): NullDemand => ({
    demand: { kind, operand },
    always: true,
  });
  switch (instruction.kind) {
    case "load":
    case "address":
    case "store": {
      if (operand < operandCount(instruction.place)) {
        return plain(operand === 0 ? "dereference" : "operand");
      }
      const locations = step.access?.locations ?? [];
      return nonnull(
        operand,
        locations.map((location) => locationSubject(program, location)),
      );
    }
    case "loop-length":
      return plain("dereference");
    case "binary":
      return ["==", "!="].includes(instruction.operator) ? undefined : plain("operand");
    case "new-array":
    case "assert":
      return plain("operand");
    case "builtin":
      return BUILTINS[instruction.name].parameters[operand] === "any"
        ? undefined
        : plain("operand");
    case "check":
      return nonnull(operand, [instruction.type.nonnull ? instruction.subject : undefined]);
    case "new-object": {
      const created = program.classes.get(instruction.class);
      if (created?.arity !== instruction.arguments.length) return undefined;
      return nonnull(operand, [fieldSubject(created.fields[operand])]);
    }
    case "call":
      if (instruction.callee.kind === "method" && operand === 0) return plain("dereference");
      return nonnull(operand, parameterSubjects(program, instruction, step, operand));
    default:
      return undefined;
  }
}

/** There is one subject for each cell or callee; `undefined` for one that accepts null. */
function nonnull(operand: number, subjects: (string | undefined)[]): NullDemand | undefined {
  const subject = subjects.find((one) => one !== undefined);
  if (subject === undefined) return undefined;
  return { demand: { kind: "nonnull", operand, subject }, always: !subjects.includes(undefined) };
}

function operandCount(place: Place): number {
  if (place.kind === "local" || place.kind === "global") return 0;
  return place.kind === "element" ? 2 : 1;
}

function locationSubject(program: Declarations, location: Location): string | undefined {
  if (rejectsNullElements(location)) return "an element of this array";
  const [name] = pathOf(location);
  const fields = program.classes.get(classOf(location) ?? "")?.fields;
  return fieldSubject(fields?.find((field) => field.name === name));
}

function fieldSubject(field: Field | undefined): string | undefined {
  return field?.type?.nonnull ? `field \`${field.name}\`` : undefined;
}

/** A callee that certainly rejects its argument is never entered, so the call edges will not do. */
function parameterSubjects(
  program: Declarations,
  call: Call,
  step: Step,
  operand: number,
): (string | undefined)[] {
  return calleesOf(program, call, step).map((callee) => {
    if (callee?.parameters.length !== actualsOf(call).length) return undefined;
    const { name, type } = callee.variables[callee.parameters[operand]];
    return type?.nonnull ? `parameter \`${name}\` of \`${callee.name}\`` : undefined;
  });
}

function calleesOf(program: Declarations, { callee }: Call, step: Step): (Procedure | undefined)[] {
  if (callee.kind === "direct") return [program.procedures.get(callee.procedure)];
  // Where functions are values, there are no annotations.
  if (callee.kind === "pointer") return [];
  return step.operands[0].targets.map((target) => {
    const method = program.classes.get(classOf(target) ?? "")?.methods.get(callee.name);
    return program.procedures.get(method ?? "");
  });
}
