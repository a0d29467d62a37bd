// Decides what a call enters, and whether it may.

import type { Call } from "../ir/instructions";
import type { Procedure, ProcedureId, Program } from "../ir/program";
import { baseAs, Fault, wrongCount } from "./failure";
import { describe } from "./format";
import type { Value } from "./values";

export interface Invocation {
  readonly procedure: Procedure;
  /** The receiver, if any, then the arguments. */
  readonly actuals: readonly Value[];
}

export function resolveCall(program: Program, call: Call, operands: readonly Value[]): Invocation {
  const procedure = procedureOf(program, calleeOf(call, operands));
  const firstActual = call.callee.kind === "pointer" ? 1 : 0;
  const actuals = firstActual === 0 ? operands : operands.slice(firstActual);
  const { name, parameters, variables } = procedure;

  if (procedure.abstract) throw new Fault("bad-call", `\`${name}\` is abstract: it has no body`);
  if (actuals.length !== parameters.length) {
    const receivers = procedure.owner === undefined ? 0 : 1;
    const message = wrongCount(name, parameters.length - receivers, actuals.length - receivers);
    throw new Fault("bad-call", message);
  }
  parameters.forEach((parameter, index) => {
    const variable = variables[parameter];
    if (actuals[index] !== null || !variable.type?.nonnull) return;
    const message = `cannot pass null as the \`nonnull\` parameter \`${variable.name}\` of \`${name}\``;
    throw new Fault("nonnull", message, firstActual + index);
  });
  return { procedure, actuals };
}

export function procedureOf(program: Program, id: ProcedureId): Procedure {
  const procedure = program.procedures.get(id);
  if (procedure && procedure.broken !== "header") return procedure;
  throw new Fault("broken-code", "the called function has a syntax error");
}

function calleeOf({ callee }: Call, operands: readonly Value[]): ProcedureId {
  switch (callee.kind) {
    case "direct":
      return callee.procedure;
    case "pointer":
      return baseAs("function", operands, "call").procedure;
    case "method": {
      const receiver = baseAs("object", operands, `call the method \`${callee.name}\` of`);
      const method = receiver.class.methods.get(callee.name);
      if (method !== undefined) return method;
      throw new Fault("bad-call", `${describe(receiver)} has no method \`${callee.name}\``, 0);
    }
  }
}
