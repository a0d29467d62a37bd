// The union of many lists, each of which may be replaced. It counts, so a deletion is as cheap as an insertion.

import { sameItems } from "../collections";
import { Table, type ReadonlyTable } from "./table";

export class Tally<Owner, Item> {
  private readonly lists = new Map<Owner, readonly Item[]>();
  private readonly counts = new Map<Item, number>();
  private readonly union = new Table<Item, true>();

  get items(): ReadonlyTable<Item, true> {
    return this.union;
  }

  set(owner: Owner, items: readonly Item[]): void {
    const old = this.lists.get(owner) ?? [];
    if (sameItems(old, items)) return;
    if (items.length > 0) this.lists.set(owner, items);
    else this.lists.delete(owner);
    // In this order, an item of both lists never seems to leave.
    for (const item of items) this.count(item, 1);
    for (const item of old) this.count(item, -1);
  }

  private count(item: Item, change: 1 | -1): void {
    const count = (this.counts.get(item) ?? 0) + change;
    if (count > 0) this.counts.set(item, count);
    else this.counts.delete(item);
    this.union.set(item, count > 0 || undefined);
  }
}
