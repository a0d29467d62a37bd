// The made-up procedure in which a program starts.

import type { Instruction, Operand } from "../../../ir/instructions";
import type { Procedure, Program, Variable } from "../../../ir/program";
import { START } from "../results/program-values";

/** Calls the initialisers, and then the entry with its own parameters. */
export function startProcedure({ entry, procedures }: Program): Procedure | undefined {
  const arity = entry && procedures.get(entry.procedure)?.parameters.length;
  if (!entry || arity === undefined) return undefined;
  const parameters = Array.from({ length: arity }, (_, index) => index);
  const operands = parameters.map((variable): Operand => ({ kind: "variable", variable }));
  const call = (procedure: string, actuals: Operand[]): Instruction => ({
    kind: "call",
    target: arity,
    callee: { kind: "direct", procedure },
    arguments: actuals,
  });
  const variable = (kind: Variable["kind"]): Variable => ({ name: "", kind, inMemory: false });
  return {
    id: START,
    name: START,
    kind: "initializer",
    parameters,
    variables: [...parameters.map(() => variable("parameter")), variable("temporary")],
    abstract: false,
    broken: false,
    instructions: [
      { kind: "entry" },
      ...entry.initializers.map((initializer) => call(initializer, [])),
      call(entry.procedure, operands),
      { kind: "return", value: { kind: "integer", value: 0n } },
      { kind: "exit" },
    ],
  };
}
