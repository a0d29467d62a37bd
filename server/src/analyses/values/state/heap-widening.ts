// Widening for the heap. A structure that a loop builds gains one link in each round: the recent cell
// joins the earlier ones, those come to link to one another, and so on. That ends by itself, but each
// round solves all the loop's calls again. So what the next ageing would add is added at once.

import { copyMap } from "../../../solvers/collections";
import { aged, originOf, type Cell } from "./cells";
import { NO_MEMORY, reachableCells, type CellState, type Memory } from "./memory";
import { NOTHING, mapLeaves, retargeting, withFields, withReferences, type Value } from "./value";
import { join } from "./value-lattice";

/** `grown` covers `previous`. Only the cells for earlier allocations change, and only while their site grows. */
export function widenHeap(previous: Memory, grown: Memory): Memory {
  const earlierOf = (cell: Cell): Cell => {
    const origin = originOf(cell);
    const earlier = origin.kind === "recent" ? aged(cell, origin.node) : cell;
    return grown.has(earlier) ? earlier : cell;
  };
  const nowOrLater = retargeting((targets) => [...targets, ...targets.map(earlierOf)]);

  let widened: Map<Cell, CellState> | undefined;
  grown.forEach((recent, cell) => {
    const name = earlierOf(cell);
    const hasGrown = recent !== previous.get(cell) || grown.get(name) !== previous.get(name);
    if (name === cell || !hasGrown) return;
    const earlier = (widened ?? grown).get(name)!;
    const content = nowOrLater(join(earlier.content, linksOf(recent.content)));
    // One that only a variable holds, such as a table's last row, may well stay the only one.
    const unique = earlier.unique && (previous.has(name) || !isLinkedTo(name, grown));
    (widened ??= copyMap(grown)).set(name, { content, unique });
  });
  return widened ?? grown;
}

/** A null or an integer may be overwritten before the cell ages, and would then be a false alarm. */
function linksOf(content: Value): Value {
  return mapLeaves(content, ({ targets, length, holes, fields }) =>
    withFields(withReferences(NOTHING, targets, length, holes), fields),
  );
}

function isLinkedTo(cell: Cell, memory: Memory): boolean {
  const contents = [...memory.values()].map(({ content }) => content);
  return reachableCells(NO_MEMORY, contents).has(cell);
}
