// Widening for the heap. A list or tree that a loop builds gains one link in each round: the recent cell
// joins the earlier ones, those come to link to one another, and so on. That ends by itself, but each
// round solves all the loop's calls again. So the links that the next ageing would add are added at once.

import { copyMap } from "../../../solvers/collections";
import { sortedSet } from "../../../solvers/names";
import { isArray, kindOf, oldName, originOf, type Cell, type Location } from "./cells";
import { NO_MEMORY, reachableCells, type CellState, type Memory } from "./memory";
import { mapLeaves, pointingTo, withFields, type Value } from "./value";
import { join } from "./value-lattice";

/** `grown` covers `previous`. Only the cells for earlier allocations change, and only while their site grows. */
export function widenHeap(previous: Memory, grown: Memory): Memory {
  let widened: Map<Cell, CellState> | undefined;
  grown.forEach((recent, cell) => {
    const name = oldName(cell);
    const earlier = name === cell ? undefined : grown.get(name);
    if (!earlier || (recent === previous.get(cell) && earlier === previous.get(name))) return;
    const links = linksIn(join(earlier.content, recent.content), cell, grown);
    // One that only a variable holds, such as a table's last row, may well stay the only one.
    const unique = earlier.unique && (previous.has(name) || !isLinkedTo(name, grown));
    (widened ??= copyMap(grown)).set(name, { content: join(earlier.content, links), unique });
  });
  return widened ?? grown;
}

/**
 * Those to nodes of the owner's kind that the loop makes, as they are now and once they have aged.
 * Anything else may be a placeholder that is overwritten in time, and would bring false alarms.
 */
function linksIn(content: Value, owner: Cell, memory: Memory): Value {
  const isNode = (target: Location): boolean =>
    kindOf(target) === kindOf(owner) &&
    !isArray(target) &&
    "node" in originOf(target) &&
    memory.has(oldName(target));
  return mapLeaves(content, ({ targets, fields }) => {
    const nodes = targets.filter(isNode);
    return withFields(pointingTo(sortedSet([...nodes, ...nodes.map(oldName)])), fields);
  });
}

function isLinkedTo(cell: Cell, memory: Memory): boolean {
  const contents = [...memory.values()].map(({ content }) => content);
  return reachableCells(NO_MEMORY, contents).has(cell);
}
