// Type inference (Møller and Schwartzbach, chapter 3). The front end does it, for its own errors.

import type { DeclaredType, Program } from "../../../ir/program";
import type { NamedAnalysis } from "../../analysis";
import { variableCellName } from "../../results/source-names";

export const types: NamedAnalysis = {
  name: "types",
  summary: "The inferred type of each function and variable; in Teal, the annotated one",
  yields: ["types"],
  run: ({ compilation }) => ({
    types: compilation.inferredTypes?.() ?? annotatedTypes(compilation.program),
  }),
};

function annotatedTypes({ globals, procedures }: Program): Map<string, string> {
  const textOf = (type: DeclaredType | undefined): string => type?.text ?? "any";
  const annotated = new Map([...globals.values()].map(({ name, type }) => [name, textOf(type)]));
  for (const procedure of procedures.values()) {
    const { name, variables, parameters, resultType, owner } = procedure;
    const written = owner === undefined ? parameters : parameters.slice(1);
    const parameterTypes = written.map((parameter) => textOf(variables[parameter].type));
    annotated.set(name, `(${parameterTypes.join(",")}) -> ${textOf(resultType)}`);
    variables.forEach(({ kind, type }, variable) => {
      if (kind !== "temporary") annotated.set(variableCellName(procedure, variable), textOf(type));
    });
  }
  return annotated;
}
