// `null-dereference`: null as a pointer, an object, an indexed array or the range of a `for`.

import type { Instruction, NodeId } from "../../ir/instructions";
import type { ProcedureView } from "../procedure-view";
import type { NullSite } from "./null-finding";

export function nullDereference({ procedure, sourceMap }: ProcedureView, node: NodeId): NullSite {
  const { span, dereference } = sourceMap.instructions[node];
  const circumstance = `when ${actionOf(procedure.instructions[node])}`;
  return { code: "null-dereference", span: dereference ?? span, operand: 0, circumstance };
}

function actionOf(instruction: Instruction): string {
  if (instruction.kind === "loop-length") return "the loop walks it";
  if (instruction.kind === "call" && instruction.callee.kind === "method") {
    return `its method \`${instruction.callee.name}\` is called`;
  }
  const place = "place" in instruction ? instruction.place : undefined;
  if (place?.kind === "field") {
    return `its field \`${place.field}\` is ${instruction.kind === "store" ? "assigned" : "read"}`;
  }
  return place?.kind === "element" ? "it is indexed" : "it is dereferenced";
}
