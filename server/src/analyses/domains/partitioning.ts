// Trace partitioning (Mauborgne and Rival, 2005): a domain that wraps another. It keeps several of
// its elements side by side, each under a label, and joins only those whose labels agree. So it
// expresses "this or that", which no convex domain can.

import type { Lattice } from "../../solvers/lattice";

/** The answers to some questions about a path, the most important first. Any labelling is sound. */
export type Label = readonly string[];

export interface Part<Element> {
  readonly label: Label;
  readonly element: Element;
}

/** A disjunction, whose labels differ and have one length. With no part, it is ⊥. */
export type Partitions<Element> = readonly Part<Element>[];

export class Partitioning<Element> implements Lattice<Partitions<Element>> {
  readonly bottom: Partitions<Element> = [];

  constructor(
    private readonly inner: Omit<Lattice<Element>, "bottom">,
    private readonly maxParts: number,
  ) {}

  /** Joins the parts that have one label. If too many are left, the last questions are dropped. */
  of(parts: readonly Part<Element>[]): Partitions<Element> {
    if (parts.length <= 1) return parts.length === 0 ? this.bottom : parts;
    let length = Math.min(...parts.map(({ label }) => label.length));
    const countLabels = (): number => new Set(parts.map(({ label }) => keyOf(label, length))).size;
    while (parts.length > this.maxParts && countLabels() > this.maxParts) length--;
    return [...this.regroup(parts, length).values()];
  }

  join(left: Partitions<Element>, right: Partitions<Element>): Partitions<Element> {
    if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
    return this.of([...left, ...right]);
  }

  leq(left: Partitions<Element>, right: Partitions<Element>): boolean {
    return left.every((ours) => {
      const theirs = right.find(({ label }) =>
        label.every((answer, i) => answer === ours.label[i]),
      );
      return theirs !== undefined && this.inner.leq(ours.element, theirs.element);
    });
  }

  /** Widens each part against what had its label before. `next` covers `previous`. */
  widen(
    previous: Partitions<Element>,
    next: Partitions<Element>,
    widen: (previous: Element, next: Element) => Element,
  ): Partitions<Element> {
    const length = next[0]?.label.length ?? 0;
    const earlier = this.regroup(previous, length);
    return next.map(({ label, element }) => {
      const old = earlier.get(keyOf(label, length))?.element;
      return {
        label,
        element: old === undefined || old === element ? element : widen(old, element),
      };
    });
  }

  private regroup(parts: readonly Part<Element>[], length: number): Map<string, Part<Element>> {
    const groups = new Map<string, Part<Element>>();
    for (const { label, element } of parts) {
      const key = keyOf(label, length);
      const other = groups.get(key)?.element;
      groups.set(key, {
        label: label.length === length ? label : label.slice(0, length),
        element: other === undefined ? element : this.inner.join(other, element),
      });
    }
    return groups;
  }
}

function keyOf(label: Label, length: number): string {
  return (label.length === length ? label : label.slice(0, length)).join("\n");
}
