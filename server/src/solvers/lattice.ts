/** A join semilattice with a least element. Its elements are never changed in place. */
export interface Lattice<Element> {
  readonly bottom: Element;
  join(left: Element, right: Element): Element;
  /** `left ⊑ right` */
  leq(left: Element, right: Element): boolean;
}
