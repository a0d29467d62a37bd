// In the IR a local is there from entry to exit. In the source it exists from its declaration to the
// end of its block, and only there is a fact that is spelt with it shown.

import type { PlacedProcedure } from "../../languages/compilation";
import { touches } from "../../languages/span";

/** The offset counts as the spans of the procedure's source map do. */
export function existenceIn(placed: PlacedProcedure): (fact: string, offset: number) => boolean {
  const { file, sourceMap } = placed;
  const { locals } = file.units.findLast(
    ({ start, unit }) =>
      start === placed.offset && unit.procedures.some((one) => one.sourceMap === sourceMap),
  )!.unit;
  const own = locals.filter(({ span }) =>
    sourceMap.variables.some((one) => one?.start === span.start),
  );
  return (fact, offset) => {
    // The `p` of `p`, `(*p).next` or `p = &x`.
    const root = /\w+/.exec(fact)?.[0];
    const namesakes = own.filter(({ name }) => name === root);
    return (
      namesakes.length === 0 ||
      namesakes.some(
        ({ kind, span, scope }) =>
          kind === "parameter" || (span.end <= offset && touches(scope, offset)),
      )
    );
  };
}
