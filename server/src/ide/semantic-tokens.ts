// Colours each name by what it stands for, which a TextMate grammar cannot know.

import type { Compilation, Declaration, Local, SymbolId } from "../languages/compilation";
import type { Span } from "../languages/span";
import { cached } from "../solvers/collections";
import { localBehind, namesIn, type PlacedName } from "./names/occurrences";

export const TOKEN_TYPES = [
  ...["function", "method", "property", "variable", "parameter"],
  ...["class", "type", "typeParameter"],
] as const;

export const TOKEN_MODIFIERS = ["declaration", "modification", "static", "defaultLibrary"] as const;

export interface SemanticToken {
  readonly span: Span;
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifiers: readonly (typeof TOKEN_MODIFIERS)[number][];
}

const TYPES: Readonly<Record<Declaration["kind"] | Local["kind"], SemanticToken["type"]>> = {
  function: "function",
  builtin: "function",
  method: "method",
  field: "property",
  global: "variable",
  variable: "variable",
  parameter: "parameter",
  class: "class",
  alias: "type",
  type: "type",
  "type-parameter": "typeParameter",
};

export function semanticTokensOf(compilation: Compilation, range?: Span): SemanticToken[] {
  const { root } = compilation;
  const names = namesIn(root, range ?? { start: 0, end: root.text.length });
  const declarations = new Map<SymbolId, Declaration | undefined>();
  return names.flatMap((name) => {
    const symbol = "symbol" in name.refersTo ? name.refersTo.symbol : undefined;
    if (symbol === undefined) return tokenOf(name, undefined) ?? [];
    return (
      tokenOf(
        name,
        cached(declarations, symbol, () => compilation.declarationOf(symbol)),
      ) ?? []
    );
  });
}

function tokenOf(
  name: PlacedName,
  declaration: Declaration | undefined,
): SemanticToken | undefined {
  const { span, role, refersTo } = name;
  const member = refersTo.kind === "field" || refersTo.kind === "method" ? refersTo : undefined;
  const kind = (localBehind(name) ?? declaration ?? member)?.kind;
  if (!kind) return undefined;

  const holds = {
    declaration: role === "declaration",
    modification: role === "write",
    static: kind === "global",
    defaultLibrary: declaration !== undefined && !declaration.source,
  };
  // The only types that the user declares, other than classes and aliases, are type parameters.
  const type = TYPES[kind === "type" && declaration?.source ? "type-parameter" : kind];
  return { span, type, modifiers: TOKEN_MODIFIERS.filter((modifier) => holds[modifier]) };
}
