// Questions about the shape of an expression, which need neither names nor types.

import type { Binary, Expression } from "./ast";

export function unparenthesized(expression: Expression): Expression {
  while (expression.kind === "parenthesized") expression = expression.inner;
  return expression;
}

/** `a+b-c` as `a+b` and `a+b-c`. A long sum nests too deeply to the left for recursion. */
export function leftSpine(outermost: Binary): Binary[] {
  const spine: Binary[] = [];
  for (let next: Expression = outermost; next.kind === "binary"; next = next.left) spine.push(next);
  return spine.reverse();
}

/** Whether it holds a call or `input`, so that it matters when it is evaluated. */
export function hasEffect(expression: Expression): boolean {
  if (expression.kind === "name" || expression.kind === "integer") return false;
  return subexpressionsOf(expression).some(({ kind }) => kind === "call" || kind === "input");
}

/** The expression and all that it contains, each before its parts. */
export function subexpressionsOf(expression: Expression): Expression[] {
  const found = [expression];
  for (const next of found) {
    for (const child of childrenOf(next)) found.push(child);
  }
  return found;
}

/** In the order in which they are written and evaluated. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "parenthesized":
      return [expression.inner];
    case "binary":
      return [expression.left, expression.right];
    case "dereference":
    case "address":
    case "not":
      return [expression.operand];
    case "alloc":
      return expression.value ? [expression.value] : [];
    case "call":
      return [expression.callee, ...expression.arguments];
    case "field":
      return [expression.record];
    case "record":
      return expression.fields.map((field) => field.value);
    case "integer":
    case "name":
    case "input":
    case "null":
    case "hole":
      return [];
  }
}
