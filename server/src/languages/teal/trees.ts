// Operations on any part of a syntax tree. None recurses, since a long sum is a deep tree.

import type * as ast from "./ast";

/** A sum `a + b - c` as its first operand and the operations that follow, innermost first. */
export function flattened(binary: ast.Binary): { first: ast.Expression; steps: ast.Binary[] } {
  const steps: ast.Binary[] = [];
  let first: ast.Expression = binary;
  for (; first.kind === "binary"; first = first.left) steps.push(first);
  return { first, steps: steps.reverse() };
}

/** The expression inside any parentheses and ascriptions. */
export function unwrapped(expression: ast.Expression): ast.Expression {
  let inner = expression;
  while (inner.kind === "parenthesized") inner = inner.expression;
  return inner;
}

/** A type's base and all its arguments, at any depth. */
export function namedTypesIn(type: ast.Type | ast.NamedType): ast.NamedType[] {
  const types = ["base" in type ? type.base : type];
  for (const named of types) for (const argument of named.arguments) types.push(argument.base);
  return types;
}

/** All in a tree that has a `kind`: its declarations, statements and expressions. */
export function nodesOf<Node extends { readonly kind: string }>(tree: Node): Node[] {
  const objects: object[] = [tree];
  for (const object of objects) {
    for (const part of Object.values(object)) if (isObject(part)) objects.push(part);
  }
  return objects.filter((object): object is Node => "kind" in object);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
