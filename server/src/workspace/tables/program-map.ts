// One of the maps of a `Program`. The analyses compare by identity, so it is the last map again if
// it holds the same objects in the same order.

import { reuseIfEqual } from "../../ir/equality";
import { sameItems } from "../../solvers/collections";

export class ProgramMap<Item extends { readonly id: string }> {
  private listed: readonly (Item | undefined)[] = [];
  private items: readonly Item[] = [];
  private map: ReadonlyMap<string, Item> = new Map();

  /** The item of the last map, if that is equal to this one. */
  reuse(item: Item): Item {
    return reuseIfEqual(this.map.get(item.id), item);
  }

  /** Gaps in the list are left out. */
  of(listed: readonly (Item | undefined)[]): ReadonlyMap<string, Item> {
    if (listed === this.listed) return this.map;
    const items = listed.filter((item) => item !== undefined);
    if (!sameItems(items, this.items)) {
      const map = new Map<string, Item>();
      for (const item of items) map.set(item.id, item);
      this.map = map;
    }
    this.listed = listed;
    this.items = items;
    return this.map;
  }
}
