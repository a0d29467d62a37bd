// A list of items, seen as a map by their ids. To make one for each version of a large program, and to
// compare two, only touches pointers; a `Map` would have to hash every key.

import { difference } from "./difference";

export class ListedMap<Item extends { readonly id: string }> implements ReadonlyMap<string, Item> {
  readonly #find: (id: string) => Item | undefined;
  #whole: Map<string, Item> | undefined;

  /** `find` gives the item with an id, if there is one, and else none or any other. */
  constructor(
    readonly items: readonly Item[],
    find: (id: string) => Item | undefined,
  ) {
    this.#find = find;
  }

  get size(): number {
    return this.items.length;
  }

  get(id: string): Item | undefined {
    const item = this.#find(id);
    return item?.id === id ? item : undefined;
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }

  /** They include all ids whose item came, went or changed. */
  idsChangedSince(old: ListedMap<Item>): string[] {
    const { from, oldTo, to } = difference(old.items, this.items);
    return [...this.items.slice(from, to), ...old.items.slice(from, oldTo)].map(({ id }) => id);
  }

  keys(): MapIterator<string> {
    return this.whole().keys();
  }

  values(): MapIterator<Item> {
    return this.items.values();
  }

  entries(): MapIterator<[string, Item]> {
    return this.whole().entries();
  }

  [Symbol.iterator](): MapIterator<[string, Item]> {
    return this.entries();
  }

  forEach(use: (item: Item, id: string, map: ReadonlyMap<string, Item>) => void): void {
    for (const item of this.items) use(item, item.id, this);
  }

  private whole(): Map<string, Item> {
    this.#whole ??= new Map(this.items.map((item) => [item.id, item]));
    return this.#whole;
  }
}
