// Type inference (Møller and Schwartzbach, chapter 3). The front end does it, for its own errors.

import type { DeclaredType, ProcedureId } from "../../../ir/program";
import type { Compilation } from "../../../languages/compilation";
import type { FileSpan } from "../../../languages/span";
import { instantly, SharedWork } from "../../../solvers/work";
import type { NamedAnalysis } from "../../analysis";
import { derived } from "../../results/derived";
import { fileSpan, variableCellName } from "../../results/source-names";

export const types: NamedAnalysis = {
  name: "types",
  summary: "The inferred type of each function and variable; in Teal, the annotated one",
  yields: ["types"],
  run({ compilation }) {
    const derivation = compilation.typeDerivation && new SharedWork(compilation.typeDerivation());
    return instantly({
      types: compilation.inferredTypes?.() ?? annotatedTypes(compilation),
      clashes: compilation.root.diagnostics.filter(({ code }) => code === "type-error"),
      ...(derivation && derived(() => derivation.result())),
    });
  },
};

/** In the order of the source, the root file's first. */
function annotatedTypes(compilation: Compilation): Map<string, string> {
  const { program, root, files } = compilation;
  const declarations = [
    ...Array.from(program.globals.values(), ({ id, name, type }) => ({
      source: compilation.declarationOf(id)?.source?.name,
      entries: [[name, textOf(type)] as const],
    })),
    ...Array.from(program.procedures.keys(), (id) => {
      const placed = compilation.sourceOf(id);
      return { source: fileSpan(placed, placed.sourceMap.name), entries: typesIn(compilation, id) };
    }),
  ];
  const uris = [root.uri, ...files.keys()];
  const rank = (source: FileSpan | undefined): number => uris.indexOf(source?.uri ?? root.uri);
  declarations.sort(
    (one, other) =>
      rank(one.source) - rank(other.source) ||
      (one.source?.start ?? 0) - (other.source?.start ?? 0),
  );
  return new Map(declarations.flatMap(({ entries }) => entries));
}

function typesIn(compilation: Compilation, id: ProcedureId): (readonly [string, string])[] {
  const { procedure } = compilation.sourceOf(id);
  const { name, variables, parameters, resultType, owner } = procedure;
  const written = owner === undefined ? parameters : parameters.slice(1);
  const parameterTypes = written.map((parameter) => textOf(variables[parameter].type));
  return [
    [name, `(${parameterTypes.join(",")}) -> ${textOf(resultType)}`],
    ...variables.flatMap(({ kind, type }, variable) =>
      kind === "temporary" ? [] : [[variableCellName(procedure, variable), textOf(type)] as const],
    ),
  ];
}

function textOf(type: DeclaredType | undefined): string {
  return type?.text ?? "any";
}
