// A class's direct supertypes and subtypes, in its own program and in those that import it.

import type { Class } from "../ir/program";
import type { Compilation, CompiledFile } from "../languages/compilation";
import type { FileSpan } from "../languages/span";
import { declarationBehind, isDeclared, keyOf, nameAt } from "./names/occurrences";
import type { Declared } from "./names/occurrences";

export interface TypeItem extends Declared {
  readonly file: CompiledFile;
}

export function typeAt(compilation: Compilation, offset: number): TypeItem | undefined {
  const name = nameAt(compilation.root, offset);
  const declaration = name && declarationBehind(compilation, name);
  return declaration?.kind === "class" ? itemOf(declaration.symbol, compilation) : undefined;
}

/** `name` is where the class is declared, which is the same in all the programs. */
export function relatedTypes(
  direction: "supertypes" | "subtypes",
  name: FileSpan,
  compilations: readonly Compilation[],
): TypeItem[] {
  const items = compilations.flatMap((compilation) => {
    const type = classDeclaredAt(name, compilation);
    if (!type) return [];
    const all = [...compilation.program.classes.values()];
    const subtypes = all.filter(({ supertypes }) => supertypes.includes(type.id));
    const related = direction === "subtypes" ? subtypes.map(({ id }) => id) : type.supertypes;
    return related.flatMap((id) => itemOf(id, compilation) ?? []);
  });
  return [...new Map(items.map((item) => [keyOf(item.source.name), item])).values()];
}

function classDeclaredAt({ uri, start }: FileSpan, compilation: Compilation): Class | undefined {
  const file = compilation.files.get(uri);
  const name = file && nameAt(file, start);
  const declaration = name && declarationBehind(compilation, name);
  return declaration && compilation.program.classes.get(declaration.symbol);
}

function itemOf(symbol: string, compilation: Compilation): TypeItem | undefined {
  const declaration = compilation.declarationOf(symbol);
  if (!isDeclared(declaration)) return undefined;
  const file = compilation.files.get(declaration.source.name.uri);
  return file && { ...declaration, file };
}
