// For analyses that are solved instruction by instruction: their facts, statement by statement.

import type { NodeId } from "../../ir/instructions";
import type { SourceMap } from "../../languages/source-map";
import { mapEach, type Work } from "../../solvers/work";
import type { Facts, Point } from "./results";

/** Each statement gets the facts before its first instruction and after its last. */
export function pointsAround(
  sourceMap: SourceMap,
  before: (node: NodeId) => Facts,
  after: (node: NodeId) => Facts,
): Work<Point[]> {
  const extents = new Map<number, { first: NodeId; last: NodeId }>();
  sourceMap.instructions.forEach(({ statement }, node) => {
    if (statement === undefined) return;
    extents.set(statement, { first: extents.get(statement)?.first ?? node, last: node });
  });
  return mapEach(extents, ([statement, { first, last }]) => ({
    statement,
    before: before(first),
    after: after(last),
  }));
}
