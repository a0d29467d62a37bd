// Most nodes do nothing to most facts. Letting a fact skip them keeps a long procedure with many
// facts from costing nodes × facts. Structured code makes that easy: each `if` and each loop is a
// run of consecutive nodes that control leaves only at its end.

import type { Flowgraph } from "./problem";

const NOT_COMPUTED = 0;
const NO_REGION = -1;

/** Inside, nodes go by their position in the direction of the analysis. */
export class Shortcuts {
  private readonly last: number;
  private readonly isBackward: boolean;
  /** By position: the earliest position that can still be reached. */
  private readonly earliest: Int32Array;
  /** By position: the latest position from which an edge leads back to it. */
  private readonly loopEnd: Int32Array;
  /** By position: where the region that starts there ends. */
  private readonly regionEnd: Int32Array;

  constructor(private readonly graph: Flowgraph) {
    const size = graph.successors.length;
    this.last = size - 1;
    this.isBackward = graph.start > graph.exit;
    this.earliest = new Int32Array(size);
    this.loopEnd = new Int32Array(size);
    this.regionEnd = new Int32Array(size);
    let earliest = size;
    for (let from = this.last; from >= 0; from--) {
      earliest = Math.min(earliest, from);
      for (const next of graph.successors[this.mirror(from)]) {
        const to = this.mirror(next);
        earliest = Math.min(earliest, to);
        if (to <= from) this.loopEnd[to] = Math.max(this.loopEnd[to], from);
      }
      this.earliest[from] = earliest;
    }
  }

  /**
   * The furthest node that all paths from `node` get to without passing one of the `stops`, which
   * are in ascending order. `undefined` if no stop can be reached any more.
   */
  skip(node: number, stops: readonly number[]): number | undefined {
    let position = this.mirror(node);
    if (this.firstStop(stops, this.earliest[position]) === Infinity) return undefined;
    const stop = this.firstStop(stops, position);
    for (;;) {
      if (this.regionEnd[position] === NOT_COMPUTED) {
        this.regionEnd[position] = this.findRegionEnd(position);
      }
      const end = this.regionEnd[position];
      if (end === NO_REGION || end > stop) return this.mirror(position);
      position = end;
    }
  }

  /** Grows the region until it contains both ends of each of its branches and loops. */
  private findRegionEnd(start: number): number {
    let end = start + 1;
    let furthest = start;
    for (let from = start; from < end && from < this.last; from++) {
      for (const next of this.graph.successors[this.mirror(from)]) {
        const to = this.mirror(next);
        const returnsEarly = to === this.last && from < this.last - 1;
        if (to < start || returnsEarly) return NO_REGION;
        furthest = Math.max(furthest, to);
      }
      end = Math.max(end, furthest, this.loopEnd[from] + 1);
    }
    return furthest === end ? end : NO_REGION;
  }

  /** The position of the first stop from `position` on, by binary search. */
  private firstStop(stops: readonly number[], position: number): number {
    let found = Infinity;
    let low = 0;
    let high = stops.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const stop = this.mirror(stops[this.isBackward ? stops.length - 1 - middle : middle]);
      if (stop < position) {
        low = middle + 1;
      } else {
        found = stop;
        high = middle;
      }
    }
    return found;
  }

  /** From node to position, and back. */
  private mirror(index: number): number {
    return this.isBackward ? this.last - index : index;
  }
}
