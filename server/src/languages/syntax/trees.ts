// What building a tree takes in both languages. Nothing here recurses, so a sum may be very long.

import { shifted, type Span } from "../span";

/**
 * Groups a flat `a + b * c` by the shunting-yard algorithm. A higher precedence binds tighter, and
 * equal ones group to the left.
 */
export function applyPrecedence<Operand, Operator>(
  operands: readonly Operand[],
  operators: readonly Operator[],
  precedenceOf: (operator: Operator) => number,
  combine: (left: Operand, operator: Operator, right: Operand) => Operand,
): Operand {
  const waiting: { left: Operand; operator: Operator }[] = [];
  let current = operands[0];
  const reduceDownTo = (precedence: number): void => {
    for (
      let top = waiting.at(-1);
      top && precedenceOf(top.operator) >= precedence;
      top = waiting.at(-1)
    ) {
      current = combine(top.left, top.operator, current);
      waiting.pop();
    }
  };
  operators.forEach((operator, index) => {
    reduceDownTo(precedenceOf(operator));
    waiting.push({ left: current, operator });
    current = operands[index + 1];
  });
  reduceDownTo(-Infinity);
  return current;
}

type Fields = Record<string, unknown>;

/** A deep copy of plain data in which every span has moved. */
export function movedTree<Tree>(tree: Tree, by: number): Tree {
  const originals: Fields[] = [];
  const unfilled: Fields[] = [];
  const moved = (part: unknown): unknown => {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map(moved);
    if ((part as Partial<Span>).start !== undefined) return shifted(part as Span, by);
    const copy = {};
    originals.push(part as Fields);
    unfilled.push(copy);
    return copy;
  };

  const root = moved(tree);
  for (let original = originals.pop(); original; original = originals.pop()) {
    const copy = unfilled.pop()!;
    for (const key in original) copy[key] = moved(original[key]);
  }
  return root as Tree;
}
