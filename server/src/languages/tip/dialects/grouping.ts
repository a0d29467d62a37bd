// The Aarhus tool groups operators to the right, and lets `+` and `-` take in a comparison that
// follows: `a-b-c` is `a-(b-c)`, `a/b*c` is `a/(b*c)`, and `a+b>c` is `a+(b>c)`.

import type { Binary, Expression, Operator } from "../ast";
import { leftSpine } from "../expressions";
import { parenthesize, warning, type Warning } from "./warning";

/** One warning for each run of operators. `expressions` has every expression before its parts. */
export function regroupings(expressions: readonly Expression[]): Warning[] {
  const warnings: Warning[] = [];
  const seen = new Set<Binary>();
  for (const outermost of expressions) {
    if (outermost.kind !== "binary" || seen.has(outermost)) continue;
    const spine = leftSpine(outermost);
    spine.forEach((binary) => seen.add(binary));

    const pairs = spine.slice(1).map((outer, index) => ({ inner: spine[index], outer }));
    const misread = pairs.filter(({ inner, outer }) => !keepsValue(inner.operator, outer.operator));
    if (misread.length === 0) continue;
    const [first, second] = [misread[0].inner.operator, misread[0].outer.operator];
    const written = `\`a ${first} b ${second} c\``;
    const problem = isComparison(first)
      ? `needs parentheses in ${written}`
      : `reads ${written} as \`a ${first} (b ${second} c)\``;
    const fix = parenthesize(misread.map(({ inner }) => inner.span));
    warnings.push(warning("aarhus", outermost.span, problem, fix));
  }
  return warnings;
}

/** Whether `a first b second c`, which we group to the left, has the same value in Aarhus. */
function keepsValue(first: Operator, second: Operator): boolean {
  const secondIsProduct = second === "*" || second === "/";
  switch (first) {
    case "*":
      return second !== "/";
    case "/":
      return !secondIsProduct;
    case "+":
      return !isComparison(second);
    default:
      return false;
  }
}

function isComparison(operator: Operator): boolean {
  return operator === ">" || operator === "<" || operator === "==" || operator === "!=";
}
