// One of the maps of a `Program`. The analyses compare by identity, so it is the last map again if
// it holds the same objects in the same order.

import { reuseIfEqual } from "../../ir/equality";
import { sameItems } from "../../solvers/collections";
import { ListedMap } from "../../solvers/incremental/listed-map";

export class ProgramMap<Item extends { readonly id: string }> {
  private listed: readonly (Item | undefined)[] = [];
  private map = new ListedMap<Item>([], () => undefined);

  /** The item of the last map, if that is equal to this one. */
  reuse(item: Item): Item {
    return reuseIfEqual(this.map.get(item.id), item);
  }

  /** The list may have gaps. `indexOf` says where in it an id's item is, if there is one. */
  of(
    listed: readonly (Item | undefined)[],
    indexOf: (id: string) => number | undefined,
  ): ReadonlyMap<string, Item> {
    if (listed === this.listed) return this.map;
    const items = listed.filter((item) => item !== undefined);
    if (!sameItems(items, this.map.items)) {
      this.map = new ListedMap(items, (id) => listed.at(indexOf(id) ?? listed.length));
    }
    this.listed = listed;
    return this.map;
  }
}
