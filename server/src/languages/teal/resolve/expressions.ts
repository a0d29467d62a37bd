// Resolves the names in expressions and annotations, and checks members against static types.

import { MAX_INTEGER, MIN_INTEGER } from "../../../ir/builtins";
import type { DeclaredType } from "../../../ir/program";
import type { Occurrence } from "../../compilation";
import type * as ast from "../ast";
import { declaredType } from "../names/declared-types";
import type { Meaning } from "../names/meaning";
import { outlineOfNamedType, outlineOfType, type TypeOutline } from "../names/outline";
import { flattened } from "../trees";
import type { Reference } from "./resolution";
import type { Resolver } from "./resolver";
import { allows, wrongUse } from "./uses";

type Role = Occurrence["role"];

/** Gives the expression's static type, which only annotations, ascriptions and `self` provide. */
export function resolveExpression(
  resolver: Resolver,
  expression: ast.Expression,
  role: Role = "read",
): DeclaredType | undefined {
  const type = resolveParts(resolver, expression, role);
  if (type) resolver.resolution.staticTypes.set(expression, type);
  return type;
}

export function resolveType(resolver: Resolver, type: ast.Type): DeclaredType {
  resolveNamesInType(resolver, type);
  return recordType(resolver, type, outlineOfType(type));
}

function resolveParts(
  resolver: Resolver,
  expression: ast.Expression,
  role: Role,
): DeclaredType | undefined {
  switch (expression.kind) {
    case "variable":
      return typeOf(resolver, resolver.use(expression.name, "variable", role));
    case "parenthesized": {
      const inner = resolveExpression(resolver, expression.expression, role);
      return expression.type ? resolveType(resolver, expression.type) : inner;
    }
    case "field": {
      const field = resolveMember(resolver, expression.object, expression.name, "field", role);
      const type = field?.kind === "field" ? field.type : undefined;
      if (type) resolver.resolution.staticTypes.set(expression.name, type);
      return type;
    }
    default:
      resolveUntyped(resolver, expression);
      return undefined;
  }
}

function resolveUntyped(resolver: Resolver, expression: ast.Expression): void {
  switch (expression.kind) {
    case "integer":
      if (!fitsIn64Bits(expression.value)) {
        resolver.error(expression.span, "this integer does not fit in 64 bits");
      }
      return;
    case "array":
      return resolveAll(resolver, expression.elements);
    case "not":
      return resolveAll(resolver, [expression.operand]);
    case "binary": {
      const { first, steps } = flattened(expression);
      for (const { operator, operatorSpan } of steps) {
        if (operator === "-") resolver.resolution.subtractions.push(operatorSpan);
      }
      return resolveAll(resolver, [first, ...steps.map((step) => step.right)]);
    }
    case "index":
      return resolveAll(resolver, [expression.array, expression.index]);
    case "call":
      resolver.use(expression.name, "function");
      return resolveAll(resolver, expression.arguments);
    case "method-call":
      resolveMember(resolver, expression.receiver, expression.name, "method", "read");
      return resolveAll(resolver, expression.arguments);
    case "new":
      resolveInstantiated(resolver, expression.type);
      return resolveAll(resolver, expression.arguments);
    case "hole":
      return expression.mentions.forEach((name) => resolver.mention(name));
  }
}

export function fitsIn64Bits(value: bigint): boolean {
  return MIN_INTEGER <= value && value <= MAX_INTEGER;
}

function resolveAll(resolver: Resolver, expressions: readonly ast.Expression[]): void {
  for (const expression of expressions) resolveExpression(resolver, expression);
}

function typeOf(resolver: Resolver, reference: Reference): DeclaredType | undefined {
  switch (reference.kind) {
    case "local":
    case "global":
    case "field":
      return reference.type;
    case "self": {
      const { id, name } = resolver.class!;
      return { text: name, nonnull: false, base: { kind: "class", class: id } };
    }
    default:
      return undefined;
  }
}

/** Where the object has no class as its static type, the member is looked up at run time. */
function resolveMember(
  resolver: Resolver,
  object: ast.Expression,
  name: ast.Name,
  use: "field" | "method",
  role: Role,
): Meaning | undefined {
  const base = resolveExpression(resolver, object)?.base;
  let member: Meaning | undefined;
  if (base?.kind === "class") {
    member = resolver.surroundings.lookUp({ kind: "member", class: base.class, name: name.text });
    if (!member) resolver.resolution.undeclared.push({ name, use, class: base.class });
    else if (!allows(member, use)) resolver.error(name.span, wrongUse(name.text, member, use));
  }
  resolver.note(name, role, {
    kind: use,
    symbol: member?.kind === use ? member.symbol : undefined,
  });
  return member;
}

function resolveInstantiated(resolver: Resolver, type: ast.NamedType): void {
  const reference = resolveNamedType(resolver, type, "type");
  const { base } = recordInstantiated(resolver, type);
  const isReported = reference.kind === "unknown" || !allows(reference, "type");
  if (base.kind === "class" || base.kind === "array" || isReported) return;
  const message = `\`new\` makes arrays and objects, and \`${type.name.text}\` is neither`;
  resolver.error(type.name.span, message);
}

function resolveNamesInType(resolver: Resolver, type: ast.Type): void {
  for (const qualifier of type.qualifiers) {
    resolver.resolution.qualifiers.push(qualifier);
    resolveNamedType(resolver, qualifier.type, "qualifier");
    recordInstantiated(resolver, qualifier.type);
    resolveAll(resolver, qualifier.arguments ?? []);
  }
  resolveNamedType(resolver, type.base, "type");
}

function resolveNamedType(
  resolver: Resolver,
  type: ast.NamedType,
  use: "type" | "qualifier",
): Reference {
  const reference = resolver.use(type.name, use);
  if (reference.kind === "array" && use === "type" && type.arguments.length !== 1) {
    resolver.error(type.span, "`array` takes exactly one type argument, as in `array[int]`");
  }
  for (const argument of type.arguments) resolveNamesInType(resolver, argument);
  return reference;
}

function recordInstantiated(resolver: Resolver, type: ast.NamedType): DeclaredType {
  const declared = recordType(resolver, type, outlineOfNamedType(type));
  if (declared.base.kind === "class") {
    const meaning = resolver.surroundings.lookUp({ kind: "class", class: declared.base.class });
    if (meaning?.kind === "class") resolver.resolution.instantiated.set(type, meaning);
  }
  return declared;
}

function recordType(
  resolver: Resolver,
  type: ast.Type | ast.NamedType,
  outline: TypeOutline,
): DeclaredType {
  const declared = declaredType(outline, (name) => {
    const reference = resolver.lookUp(name);
    return reference?.kind === "local" || reference?.kind === "self" ? undefined : reference;
  });
  resolver.resolution.types.set(type, declared);
  return declared;
}
