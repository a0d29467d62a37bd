// Each owner has a list of items, which may be replaced, and each item knows its owners.

import { cached, sameItems } from "../collections";

export class Relation<Owner, Item> {
  private readonly items = new Map<Owner, readonly Item[]>();
  private readonly owners = new Map<Item, Set<Owner>>();

  itemsOf(owner: Owner): readonly Item[] {
    return this.items.get(owner) ?? [];
  }

  /** In an order that depends on history. */
  ownersOf(item: Item): ReadonlySet<Owner> {
    return this.owners.get(item) ?? new Set();
  }

  /** Gives the items that the owner has gained or lost. */
  set(owner: Owner, items: readonly Item[]): Item[] {
    const old = this.itemsOf(owner);
    if (sameItems(old, items)) return [];
    if (items.length > 0) this.items.set(owner, items);
    else this.items.delete(owner);

    const kept = new Set(items);
    const lost = old.filter((item) => !kept.has(item));
    const gained = items.filter((item) => !this.owners.get(item)?.has(owner));
    for (const item of gained) cached(this.owners, item, () => new Set()).add(owner);
    for (const item of lost) {
      const owners = this.owners.get(item);
      owners?.delete(owner);
      if (owners?.size === 0) this.owners.delete(item);
    }
    return [...lost, ...gained];
  }
}
