// What the top-level names mean.

import type { DeclaredType } from "../../../ir/program";
import type { SymbolId } from "../../compilation";
import { declaredType } from "./declared-types";
import { UNKNOWN, type ClassMeaning, type Meaning } from "./meaning";
import { follow, isOfKind, type Declarations, type Entity, type Module } from "./modules";
import type { ClassOutline, MemberOutline, TypeOutline } from "./outline";
import { PREDECLARED } from "./predeclared";
import { symbolIn, typeParameterSymbol } from "./symbols";

export interface Meanings extends Declarations {
  /** That of an import is that of what it imports. */
  ofSymbol(symbol: SymbolId): Meaning | undefined;
}

/** For all but aliases, which are defined together. */
export function meaningOf(entity: Entity, meanings: Meanings): Meaning | undefined {
  if (isOfKind(entity, "class")) return classMeaning(entity);
  const { outline, symbol } = entity;
  switch (outline.kind) {
    case "function":
      return { kind: "function", symbol, arity: outline.arity, abstract: outline.abstract };
    case "var":
      return {
        kind: "global",
        symbol,
        type: outline.type && typeIn(entity, outline.type, meanings),
      };
    case "import": {
      const found = follow(entity, meanings);
      return typeof found === "string" ? UNKNOWN : meanings.ofSymbol(found.symbol);
    }
    default:
      return undefined;
  }
}

export function classMeaning({ outline, symbol }: Entity<ClassOutline>): ClassMeaning {
  const typeParameterCount = outline.typeParameters.length;
  const hasConstructor = outline.members.some(runsCode);
  return { kind: "class", symbol, typeParameterCount, hasConstructor };
}

/** The file's own names and imports hide the predeclared ones. */
export function meaningOfName(
  module: Module,
  name: string,
  meanings: Meanings,
): Meaning | undefined {
  const meaning = meanings.ofSymbol(symbolIn(module, name)) ?? PREDECLARED.get(name)?.meaning;
  return meaning ?? (meanings.isInHole(module, name) ? UNKNOWN : undefined);
}

/** A type in the header of a declaration, or of one of its fields. */
export function typeIn(entity: Entity, type: TypeOutline, meanings: Meanings): DeclaredType {
  return declaredType(type, (name) => inHeader(entity, name, meanings));
}

export function inHeader(entity: Entity, name: string, meanings: Meanings): Meaning | undefined {
  return typeParametersOf(entity)?.includes(name)
    ? { kind: "type-parameter", symbol: typeParameterSymbol(entity.symbol, name) }
    : meaningOfName(entity.module, name, meanings);
}

export function typeParametersOf({ outline }: Entity): readonly string[] | undefined {
  return "typeParameters" in outline ? outline.typeParameters : undefined;
}

/** Whether a member or top-level declaration has something to run, outside any function. */
export function runsCode(outline: MemberOutline): boolean {
  return outline.kind === "var" ? outline.initialized : outline.kind !== "function";
}
