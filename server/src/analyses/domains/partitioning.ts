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
    let length = Infinity;
    for (const { label } of parts) length = Math.min(length, label.length);
    while (parts.length > this.maxParts && countLabels(parts, length) > this.maxParts) length--;
    return this.regroup(parts, length);
  }

  join(left: Partitions<Element>, right: Partitions<Element>): Partitions<Element> {
    if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
    return this.of(left.concat(right));
  }

  leq(left: Partitions<Element>, right: Partitions<Element>): boolean {
    for (const { label, element } of left) {
      const index = indexOfLabel(right, label);
      if (index < 0 || !this.inner.leq(element, right[index].element)) return false;
    }
    return true;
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
      const old = earlier[indexOfLabel(earlier, label)]?.element;
      return {
        label,
        element: old === undefined || old === element ? element : widen(old, element),
      };
    });
  }

  private regroup(parts: readonly Part<Element>[], length: number): Part<Element>[] {
    const groups: Part<Element>[] = [];
    for (const part of parts) {
      const index = indexOfLabel(groups, part.label);
      if (index < 0) {
        groups.push(shortened(part, length));
      } else {
        const { label, element } = groups[index];
        groups[index] = { label, element: this.inner.join(element, part.element) };
      }
    }
    return groups;
  }
}

function countLabels<Element>(parts: readonly Part<Element>[], length: number): number {
  return new Set(parts.map(({ label }) => label.slice(0, length).join("\n"))).size;
}

function shortened<Element>(part: Part<Element>, length: number): Part<Element> {
  const { label, element } = part;
  return label.length <= length ? part : { label: label.slice(0, length), element };
}

/** The first part whose label this one starts with, or -1. */
function indexOfLabel<Element>(parts: readonly Part<Element>[], label: Label): number {
  for (let index = 0; index < parts.length; index++) {
    if (startsWith(label, parts[index].label)) return index;
  }
  return -1;
}

function startsWith(label: Label, prefix: Label): boolean {
  for (let index = 0; index < prefix.length; index++)
    if (label[index] !== prefix[index]) return false;
  return true;
}
