// How Teal's declarations get their ids. An id comes from names alone, never from a position.

import type { ClassId, ProcedureId } from "../../../ir/program";
import type { SymbolId } from "../../compilation";
import type { Roster } from "../../roster";
import type * as ast from "../ast";
import type { Module } from "./modules";
import type { Outline } from "./outline";

/** What the ids of an imported module start with. The analyses keep `§` and `→` for themselves. */
export function modulePrefix(uri: string): string {
  return `${uri.replace(/[§»×]/g, encodeURIComponent)}#`;
}

/** What stands between a name and its number, when the name is declared again. */
export const REPETITION = "~";

/** What those that declare nothing are called. It is no legal name. */
export const NAMELESS = "(statement)";

/** The symbol of the first declaration or import of a top-level name. */
export function symbolIn(module: Module, name: string): SymbolId {
  return module.prefix + name;
}

/** The name that a top-level declaration or import brings into its file. */
export function declaredName(declaration: ast.Declaration): string {
  switch (declaration.kind) {
    case "import":
    case "function":
    case "class":
    case "alias":
      return declaration.name.text;
    case "var":
      return declaration.binding.name.text;
    default:
      return NAMELESS;
  }
}

/** Hands out `f`, then `f~2`, `f~3`, … when a name is declared again. */
export function symbolSupply(prefix: string): (name: string) => SymbolId {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? prefix + name : `${prefix}${name}${REPETITION}${count}`;
  };
}

/** What to call a declaration or member. */
export function labelOf(outline: Outline): string {
  if (outline.kind === "import") return `import ${outline.name}`;
  return "name" in outline ? outline.name : NAMELESS;
}

/** `new` is reserved, so no method has this id. */
export function constructorOf(owner: ClassId): ProcedureId {
  return `${owner}.new`;
}

/** The procedure that runs a top-level statement, or a global's initialiser. */
export function initializerOf(declaration: SymbolId): ProcedureId {
  return `${declaration}.init`;
}

export function memberSymbol(owner: ClassId, name: string): SymbolId {
  return `${owner}.${name}`;
}

export function typeParameterSymbol(owner: SymbolId, name: string): SymbolId {
  return `${owner}[${name}]`;
}

/** Where a procedure's unit is. A constructor or an initialiser lies in that of its declaration. */
export function unitIndexOf(procedure: ProcedureId, units: Roster): number | undefined {
  return units.indexOf(procedure) ?? units.indexOf(ownerOf(procedure));
}

/** The declaration that the symbol of a member or type parameter belongs to. */
export function ownerOf(symbol: SymbolId): SymbolId {
  return symbol.slice(0, Math.max(symbol.lastIndexOf("."), symbol.lastIndexOf("[")));
}
