// Name resolution and the static checks, for one declaration or method at a time.

import type { ClassId } from "../../../ir/program";
import type { SymbolId } from "../../compilation";
import type * as ast from "../ast";
import type { ClassHeader } from "../class-shell";
import { UNKNOWN, type Surroundings } from "../names/meaning";
import { memberSymbol, typeParameterSymbol } from "../names/symbols";
import { resolveExpression, resolveType } from "./expressions";
import type { Resolution } from "./resolution";
import { Resolver } from "./resolver";
import { resolveStatement } from "./statements";

/** What is resolved and lowered in one piece. All its spans count from the same place. */
export type Part = Exclude<ast.Declaration, ast.ClassDeclaration> | ClassPart;

/** A class's header, with the fields and statements of its body. */
export interface ClassPart {
  readonly kind: "class-part";
  readonly header: ClassHeader;
  readonly body: readonly ast.Statement[];
}

/** Which declaration of the program a part is. */
export interface Identity {
  readonly symbol: SymbolId;
  /** As users see it: `f`, `Class.m`. */
  readonly name: string;
  /** The class of a method. */
  readonly owner?: { readonly id: ClassId; readonly name: string };
  /** What the ids of its module start with. */
  readonly prefix: string;
}

export function resolve(part: Part, identity: Identity, surroundings: Surroundings): Resolution {
  const resolver = new Resolver(surroundings);
  switch (part.kind) {
    case "import":
      resolveImport(resolver, part);
      break;
    case "function":
      resolveFunction(resolver, part, identity);
      break;
    case "class-part":
      resolveClass(resolver, part, identity.symbol);
      break;
    case "alias":
      declareType(resolver, part, identity.symbol);
      resolveType(resolver, part.type);
      break;
    case "var":
      resolveGlobal(resolver, part, identity.symbol);
      break;
    default:
      resolveStatement(resolver, part);
  }
  resolver.resolution.occurrences.sort((a, b) => a.span.start - b.span.start);
  return resolver.resolution;
}

function resolveImport(resolver: Resolver, { name }: ast.Import): void {
  const meaning = resolver.surroundings.lookUp({ kind: "name", name: name.text }) ?? UNKNOWN;
  if (meaning.kind === "unknown") resolver.note(name, "import", { kind: "unresolved" });
  else resolver.note(name, "import", { kind: "symbol", symbol: meaning.symbol });
}

function resolveFunction(
  resolver: Resolver,
  declaration: ast.FunctionDeclaration,
  { symbol, owner }: Identity,
): void {
  const { name, parameters, resultType, body, brokenHeader: guessed } = declaration;
  resolver.class = owner;
  resolver.genericType = owner?.id;
  resolver.inFunction = true;
  resolver.declareSymbol(name, symbol);

  // The signature's types do not see the parameters.
  const types = parameters.map(({ type }) => type && resolveType(resolver, type));
  if (resultType) resolveType(resolver, resultType);
  const scope = body?.span ?? { start: declaration.span.end, end: declaration.span.end };
  resolver.inScope(() => {
    parameters.forEach((parameter, index) => {
      const type = types[index];
      resolver.declareLocal(parameter.name, { kind: "parameter", scope }, { type, guessed });
    });
    if (body) resolver.inScope(() => resolveStatement(resolver, body));
  });
}

function resolveClass(resolver: Resolver, { header, body }: ClassPart, id: ClassId): void {
  const declareField = ({ name, type }: ast.Binding): void =>
    resolver.declareSymbol(name, memberSymbol(id, name.text), type && resolveType(resolver, type));

  // The header sees the type parameters, but no members.
  declareType(resolver, header, id);
  header.parameters.forEach(declareField);
  for (const supertype of header.supertypes) resolveType(resolver, supertype);

  resolver.class = { id, name: header.name.text };
  for (const statement of body) {
    if (statement.kind === "var") {
      declareField(statement.binding);
      if (statement.initializer) resolveExpression(resolver, statement.initializer);
    } else {
      resolveStatement(resolver, statement);
    }
  }
}

function declareType(
  resolver: Resolver,
  { name, typeParameters }: ClassHeader | ast.AliasDeclaration,
  symbol: SymbolId,
): void {
  resolver.declareSymbol(name, symbol);
  for (const parameter of typeParameters) {
    resolver.declareSymbol(parameter, typeParameterSymbol(symbol, parameter.text));
  }
  resolver.genericType = symbol;
}

function resolveGlobal(
  resolver: Resolver,
  { binding, initializer }: ast.VariableDeclaration,
  symbol: SymbolId,
): void {
  const { name } = binding;
  const type = binding.type && resolveType(resolver, binding.type);
  resolver.declareSymbol(name, symbol, type);
  if (type?.nonnull) {
    resolver.error(name.span, "a global cannot be `nonnull`, since it starts as `null`");
  }
  if (initializer) {
    resolveExpression(resolver, initializer);
    const message = `a global cannot have an initial value; assign \`${name.text}\` in \`main\` instead`;
    resolver.error({ start: name.span.start, end: initializer.span.end }, message);
  }
}
