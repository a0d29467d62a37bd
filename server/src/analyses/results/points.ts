// For analyses that are solved instruction by instruction: their facts, statement by statement.

import type { NodeId } from "../../ir/instructions";
import type { SourceMap } from "../../languages/source-map";
import { mapEach, type Work } from "../../solvers/work";
import type { Facts, Point } from "./results";

interface Extent {
  readonly first: NodeId;
  readonly last: NodeId;
}

/** By statement. That of a `for` runs from its start to its test. */
export function extentsOf(sourceMap: SourceMap): Map<number, Extent> {
  const extents = new Map<number, Extent>();
  sourceMap.instructions.forEach(({ statement }, node) => {
    if (statement === undefined) return;
    extents.set(statement, { first: extents.get(statement)?.first ?? node, last: node });
  });
  return extents;
}

/** Each statement gets the facts before its first instruction and after its last. */
export function pointsAround(
  sourceMap: SourceMap,
  before: (node: NodeId) => Facts,
  after: (node: NodeId) => Facts,
): Work<Point[]> {
  return mapEach(extentsOf(sourceMap), ([statement, { first, last }]) => ({
    statement,
    before: before(first),
    after: after(last),
  }));
}
