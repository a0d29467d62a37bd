// The strongly connected components of a changing graph, after Pearce and Kelly (2006). Components
// have ranks that fall along every edge. So a new cycle through a node can only pass nodes of at
// least its rank, and no others are searched.

import { cached, sameItems } from "../collections";
import { stronglyConnectedComponents } from "../graph";
import { Table, type ReadonlyTable } from "./table";
import { Tally } from "./tally";

/** Ranks are fractions, so that new ones fit between the old. Closer than this, all are given anew. */
const SMALLEST_GAP = 1e-6;

export class DynamicComponents {
  private readonly edges = new Map<string, readonly string[]>();
  private readonly targets = new Tally<string, string>();
  private readonly ranks = new Map<string, number>();
  private readonly members = new Table<string, readonly string[]>(sameItems);

  /** It asks for a node's successors when it first meets the node, and in `update`. */
  constructor(private readonly successorsOf: (node: string) => readonly string[]) {}

  /** For each node that lies on a cycle, its component, sorted. */
  get cycles(): ReadonlyTable<string, readonly string[]> {
    return this.members;
  }

  /** It depends on history, and serves only to order work. */
  rankOf(node: string): number {
    return this.ranks.get(node) ?? 0;
  }

  /** Call it for each node that is new, or whose successors have changed. */
  update(node: string): void {
    const old = this.edges.get(node);
    if (old && sameItems(old, this.successorsOf(node))) return;
    this.load(node);
    // A cycle may have fallen apart, so all its members need a place.
    this.place(this.members.get(node) ?? [node], this.ranks.get(node) ?? Infinity);
    for (const other of [node, ...(old ?? [])]) this.dropIfIsolated(other);
  }

  private load(node: string): readonly string[] {
    const successors = this.successorsOf(node);
    this.edges.set(node, successors);
    this.targets.set(node, successors);
    return successors;
  }

  /** Gives the roots, and all that they reach and that is not below them yet, ranks up to `ceiling`. */
  private place(roots: readonly string[], ceiling: number): void {
    let floor = -Infinity;
    const needsPlace = (node: string): boolean => {
      const rank = this.ranks.get(node) ?? Infinity;
      if (rank < ceiling) floor = Math.max(floor, rank);
      return rank >= ceiling;
    };
    const components = stronglyConnectedComponents(roots, (node) =>
      cached(this.edges, node, () => this.load(node)).filter(needsPlace),
    );

    const gap = Math.min(1, (ceiling - floor) / components.length);
    if (gap < SMALLEST_GAP && components.length > 1) {
      this.ranks.clear();
      this.place([...this.edges.keys()], Infinity);
      return;
    }
    const top = ceiling < Infinity ? ceiling : Math.max(floor, 0) + components.length;
    components.reverse().forEach((component, depth) => this.record(component, top - depth * gap));
  }

  private record(component: string[], rank: number): void {
    const [first] = component.sort();
    const isCycle = component.length > 1 || this.edges.get(first)?.includes(first);
    const old = this.members.get(first);
    const members = old && sameItems(old, component) ? old : component;
    for (const node of component) {
      this.ranks.set(node, rank);
      this.members.set(node, isCycle ? members : undefined);
    }
  }

  private dropIfIsolated(node: string): void {
    if (this.edges.get(node)?.length || this.targets.items.get(node)) return;
    this.edges.delete(node);
    this.ranks.delete(node);
  }
}
