// Where the null, or the cell without a value, that a run failed on came into being.

import type { Step } from "../../interpreter/frame";
import { is } from "../../interpreter/values";
import { operandsOf } from "../../ir/operands";
import type { Program } from "../../ir/program";
import type { Refutation } from "../../trials/trials";
import type { Event } from "../../trials/witness/history";
import type { Birth } from "../diagnostics/paths";

export function birthOf(program: Program, { trial, history }: Refutation): Birth | undefined {
  const { kind, at, operand = 0 } = trial.outcome.failure!;
  const { failing } = trial;
  if (kind === "uninitialized" && failing) return birthOfCell(failing);

  const { instructions } = program.procedures.get(at!.procedure)!;
  const culprit = operandsOf(instructions[at!.node])[operand];
  if (kind === "uninitialized" && culprit.kind === "variable") {
    return { ...at!, origin: { kind: "variable", variable: culprit.variable } };
  }
  const last = history.operands[operand];
  return last && failing?.operands[operand] === null ? birthOfNull(last) : undefined;
}

function birthOfCell({ frame, node, operands: [pointer = null] }: Step): Birth | undefined {
  const { instruction } = frame.code[node];
  if ("place" in instruction && instruction.place.kind === "local") {
    const { variable } = instruction.place;
    return { procedure: frame.procedure.id, node, origin: { kind: "variable", variable } };
  }
  const cell = is("pointer", pointer) ? pointer.cell : undefined;
  if (cell?.kind === "heap") return { ...cell.site, origin: { kind: "cell" } };
  if (cell?.kind !== "stack") return undefined;
  const origin = { kind: "variable", variable: cell.variable } as const;
  return { procedure: cell.frame.procedure.id, node: 0, origin };
}

/** A null is only ever moved, so its history is one chain. */
function birthOfNull(last: Event): Birth | undefined {
  let first = last;
  while (first.kind === "moved" && first.sources[0]?.value === null) first = first.sources[0];
  const { step, operand, from } = first;
  const at = { procedure: step.frame.procedure.id, node: step.node };
  if (first.kind === "computed") return { ...at, origin: { kind: "builtin" } };

  if (operand !== undefined) {
    const literal = operandsOf(step.frame.code[step.node].instruction)[operand];
    if (literal.kind !== "null") return undefined;
    return { ...at, origin: { kind: "null", reason: literal.reason, operand } };
  }
  switch (from?.cell.kind) {
    case "global":
      return { ...at, origin: { kind: "global", global: from.cell.global } };
    case "object":
      return { ...from.cell.site, origin: { kind: "field", field: from.path[0] } };
    case "array":
      return { ...from.cell.site, origin: { kind: "element" } };
    default:
      return undefined;
  }
}
