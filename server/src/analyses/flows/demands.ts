// Every way in which an instruction fails on null.

import { BUILTINS } from "../../ir/builtins";
import type { Call, Instruction, Place } from "../../ir/instructions";
import { actualsOf } from "../../ir/operands";
import type { Field, Procedure, Program } from "../../ir/program";
import { classOf, kindOf, pathOf, type Location, type Step } from "../values";
import type { Demand } from "./flows";

export interface NullDemand {
  readonly demand: Demand;
  /** It is made by every cell or callee that the instruction may pick, not just by some. */
  readonly always: boolean;
}

/** Why this operand must not be null, if it must not. */
export function nullDemandOn(
  program: Program,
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

function locationSubject(program: Program, location: Location): string | undefined {
  if (kindOf(location) === "array:nonnull") return "an element of this array";
  const [name] = pathOf(location);
  const fields = program.classes.get(classOf(location) ?? "")?.fields;
  return fieldSubject(fields?.find((field) => field.name === name));
}

function fieldSubject(field: Field | undefined): string | undefined {
  return field?.type?.nonnull ? `field \`${field.name}\`` : undefined;
}

/** A callee that certainly rejects its argument is never entered, so the call edges will not do. */
function parameterSubjects(
  program: Program,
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

function calleesOf(program: Program, { callee }: Call, step: Step): (Procedure | undefined)[] {
  if (callee.kind === "direct") return [program.procedures.get(callee.procedure)];
  // Where functions are values, there are no annotations.
  if (callee.kind === "pointer") return [];
  return step.operands[0].targets.map((target) => {
    const method = program.classes.get(classOf(target) ?? "")?.methods.get(callee.name);
    return program.procedures.get(method ?? "");
  });
}
