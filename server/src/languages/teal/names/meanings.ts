// What the top-level names mean. Types come first, since the meaning of a global includes its type.

import type { DeclaredType } from "../../../ir/program";
import { stronglyConnectedComponents } from "../../../solvers/graph";
import type { SymbolId } from "../../compilation";
import { declaredType } from "./declared-types";
import { UNKNOWN, type Meaning } from "./meaning";
import { isOfKind, type Entity, type Module } from "./modules";
import type { AliasOutline, MemberOutline, TypeOutline } from "./outline";
import { PREDECLARED } from "./predeclared";
import { typeParameterSymbol } from "./symbols";

export class TopLevelMeanings {
  /** The aliases that stand for themselves. */
  readonly circularAliases = new Set<Entity>();
  private readonly meanings = new Map<SymbolId, Meaning>();

  constructor(entities: readonly Entity[]) {
    for (const entity of entities) this.defineFunctionOrClass(entity);
    this.defineAliases(entities.filter((entity) => isOfKind(entity, "alias")));
    for (const entity of entities) this.defineGlobal(entity);
  }

  ofSymbol(symbol: SymbolId): Meaning | undefined {
    return this.meanings.get(symbol);
  }

  /** The file's own names and imports hide the predeclared ones. */
  ofName(module: Module, name: string): Meaning | undefined {
    const found = module.find(name);
    if (typeof found === "string") return UNKNOWN;
    if (found) return this.meanings.get(found.symbol);
    return PREDECLARED.get(name)?.meaning ?? (module.namesInHoles.has(name) ? UNKNOWN : undefined);
  }

  /** A type in the header of a declaration, or of one of its fields. */
  typeIn(entity: Entity, type: TypeOutline): DeclaredType {
    return declaredType(type, (name) => this.inHeader(entity, name));
  }

  inHeader({ module, outline, symbol }: Entity, name: string): Meaning | undefined {
    return "typeParameters" in outline && outline.typeParameters.includes(name)
      ? { kind: "type-parameter", symbol: typeParameterSymbol(symbol, name) }
      : this.ofName(module, name);
  }

  private defineFunctionOrClass({ outline, symbol }: Entity): void {
    if (outline.kind === "function") {
      const { arity, abstract } = outline;
      this.meanings.set(symbol, { kind: "function", symbol, arity, abstract });
    } else if (outline.kind === "class") {
      this.meanings.set(symbol, {
        kind: "class",
        symbol,
        typeParameterCount: outline.typeParameters.length,
        hasConstructor: outline.members.some(runsCode),
      });
    }
  }

  private defineGlobal(entity: Entity): void {
    const { outline, symbol } = entity;
    if (outline.kind !== "var") return;
    const type = outline.type && this.typeIn(entity, outline.type);
    this.meanings.set(symbol, { kind: "global", symbol, type });
  }

  /** Each alias comes after those that it uses. In a cycle, those not yet defined count as `any`. */
  private defineAliases(aliases: readonly Entity<AliasOutline>[]): void {
    const usedBy = (alias: Entity<AliasOutline>): Entity<AliasOutline>[] =>
      aliasesIn(alias.outline.type, alias);
    for (const component of stronglyConnectedComponents(aliases, usedBy)) {
      for (const alias of component) {
        const { outline, symbol } = alias;
        const meaningOf = (name: string): Meaning | undefined => this.inHeader(alias, name);
        const type = declaredType(outline.type, meaningOf, outline.typeParameters);
        this.meanings.set(symbol, { kind: "alias", symbol, type });
        if (component.length > 1 || usedBy(alias).includes(alias)) this.circularAliases.add(alias);
      }
    }
  }
}

/** Whether a member or top-level declaration has something to run, outside any function. */
export function runsCode(outline: MemberOutline): boolean {
  return outline.kind === "var" ? outline.initialized : outline.kind !== "function";
}

/** The aliases that expanding a type needs. A class's type arguments are never expanded. */
function aliasesIn(type: TypeOutline, within: Entity<AliasOutline>): Entity<AliasOutline>[] {
  if (within.outline.typeParameters.includes(type.name)) return [];
  const found = within.module.find(type.name);
  const named = typeof found === "object" ? found : undefined;
  if (named?.outline.kind === "class") return [];
  const inArguments = type.arguments.flatMap((argument) => aliasesIn(argument, within));
  return named && isOfKind(named, "alias") ? [named, ...inArguments] : inArguments;
}
