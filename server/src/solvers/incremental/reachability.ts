// What some roots reach in a changing graph, by reference counting. The graph must have no cycle
// whenever `settle` is called.

import { sameItems } from "../collections";

export class Reachability<Node> {
  private readonly counts = new Map<Node, number>();
  /** For each node that is reached, the edges that have been counted. */
  private readonly counted = new Map<Node, readonly Node[]>();
  private toFollow: Node[] = [];
  private toRelease: Node[] = [];

  constructor(private readonly successorsOf: (node: Node) => readonly Node[]) {}

  /** As of the last `settle`. */
  has(node: Node): boolean {
    return this.counted.has(node);
  }

  /** Makes it a root, or counts one more edge to it. */
  retain(node: Node): void {
    const count = this.counts.get(node) ?? 0;
    this.counts.set(node, count + 1);
    if (count === 0) this.toFollow.push(node);
  }

  release(node: Node): void {
    this.toRelease.push(node);
  }

  edgesChanged(node: Node): void {
    if (this.counted.has(node)) this.toFollow.push(node);
  }

  /** Gives the nodes that came or went. New edges count first, so what only moves is not visited. */
  settle(): Node[] {
    const flipped: Node[] = [];
    for (const node of this.toFollow) {
      const [old, now] = [this.counted.get(node), this.successorsOf(node)];
      if (old && sameItems(old, now)) continue;
      if (!old) flipped.push(node);
      this.counted.set(node, now);
      for (const successor of now) this.retain(successor);
      for (const successor of old ?? []) this.release(successor);
    }
    for (const node of this.toRelease) {
      const count = (this.counts.get(node) ?? 0) - 1;
      this.counts.set(node, count);
      if (count > 0) continue;
      flipped.push(node);
      for (const successor of this.counted.get(node) ?? []) this.release(successor);
      this.counts.delete(node);
      this.counted.delete(node);
    }
    this.toFollow = [];
    this.toRelease = [];
    return flipped;
  }
}
