// What the aliases stand for. They may use each other, even in a circle, so all are defined together.

import { stronglyConnectedComponents } from "../../../solvers/graph";
import type { SymbolId } from "../../compilation";
import { declaredType } from "./declared-types";
import type { Meaning } from "./meaning";
import { classMeaning } from "./meanings";
import { follow, isOfKind, type Declarations, type Entity } from "./modules";
import type { AliasOutline, TypeOutline } from "./outline";
import { PREDECLARED } from "./predeclared";

export interface AliasInfo {
  readonly meaning: Meaning;
  /** It stands for itself. */
  readonly circular: boolean;
}

type Alias = Entity<AliasOutline>;

/** Each alias comes after those that it uses. In a cycle, those not yet defined count as `any`. */
export function defineAliases(
  aliases: readonly Alias[],
  declarations: Declarations,
): Map<SymbolId, AliasInfo> {
  const defined = new Map<SymbolId, AliasInfo>();
  const typeNamed = (name: string, within: Alias): Meaning | undefined => {
    if (within.outline.typeParameters.includes(name)) return undefined;
    if (!declarations.first(within.module, name)) return PREDECLARED.get(name)?.meaning;
    const named = declarationOf(name, within, declarations);
    if (named && isOfKind(named, "class")) return classMeaning(named);
    return named && defined.get(named.symbol)?.meaning;
  };
  const usedBy = (alias: Alias): Alias[] => aliasesIn(alias.outline.type, alias, declarations);

  for (const component of stronglyConnectedComponents(aliases, usedBy)) {
    for (const alias of component) {
      const { outline, symbol } = alias;
      const meaningOf = (name: string): Meaning | undefined => typeNamed(name, alias);
      const type = declaredType(outline.type, meaningOf, outline.typeParameters);
      const circular = component.length > 1 || usedBy(alias).includes(alias);
      defined.set(symbol, { meaning: { kind: "alias", symbol, type }, circular });
    }
  }
  return defined;
}

/** The aliases that expanding a type needs. A class's type arguments are never expanded. */
function aliasesIn(type: TypeOutline, within: Alias, declarations: Declarations): Alias[] {
  if (within.outline.typeParameters.includes(type.name)) return [];
  const named = declarationOf(type.name, within, declarations);
  if (named?.outline.kind === "class") return [];
  const inArguments = type.arguments.flatMap((one) => aliasesIn(one, within, declarations));
  return named && isOfKind(named, "alias") ? [named, ...inArguments] : inArguments;
}

function declarationOf(
  name: string,
  within: Alias,
  declarations: Declarations,
): Entity | undefined {
  const first = declarations.first(within.module, name);
  const found = first && follow(first, declarations);
  return typeof found === "object" ? found : undefined;
}
