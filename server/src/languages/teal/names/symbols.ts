// How Teal's declarations get their ids. An id comes from names alone, never from a position.

import type { ClassId, ProcedureId } from "../../../ir/program";
import type { SymbolId } from "../../compilation";
import type { Outline } from "./outline";

/** What the ids of an imported module start with. The analyses keep `§` and `→` for themselves. */
export function modulePrefix(uri: string): string {
  return `${uri.replace(/[§»×]/g, encodeURIComponent)}#`;
}

/** Hands out `f`, then `f~2`, `f~3`, … when a name is declared again. */
export function symbolSupply(prefix: string): (name: string) => SymbolId {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? prefix + name : `${prefix}${name}~${count}`;
  };
}

/** What to call a declaration or member. Those that declare nothing get no legal name. */
export function labelOf(outline: Outline): string {
  if (outline.kind === "import") return `import ${outline.name}`;
  return "name" in outline ? outline.name : "(statement)";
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

/** The declaration that the symbol of a member or type parameter belongs to. */
export function ownerOf(symbol: SymbolId): SymbolId {
  return symbol.slice(0, Math.max(symbol.lastIndexOf("."), symbol.lastIndexOf("[")));
}
