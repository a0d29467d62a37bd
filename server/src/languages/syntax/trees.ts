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
  const root = { tree };
  const pending: Fields[] = [root];
  for (let copy = pending.pop(); copy; copy = pending.pop()) {
    for (const key in copy) {
      const child = copy[key];
      if (typeof child !== "object" || child === null) continue;
      if ("start" in child) {
        copy[key] = shifted(child as Span, by);
      } else {
        const childCopy = Array.isArray(child) ? child.slice() : Object.assign({}, child);
        copy[key] = childCopy;
        pending.push(childCopy as Fields);
      }
    }
  }
  return root.tree;
}
