// A table that follows a map which is handed over whole with each version, as a program's are.

import { ListedMap } from "./listed-map";
import type { Reader } from "./modifiable";
import { Table } from "./table";

/** A map that cannot be listed, so that whoever uses it has asked for all that it depends on. */
export type Lookup<Key, Value> = Pick<ReadonlyMap<Key, Value>, "get" | "has">;

export class Mirror<Key, Value> extends Table<Key, Value> {
  private original: ReadonlyMap<Key, Value> | undefined;

  follow(map: ReadonlyMap<Key, Value>): void {
    const { original } = this;
    if (map === original) return;
    if (map instanceof ListedMap && original instanceof ListedMap) {
      for (const key of map.idsChangedSince(original) as Key[]) this.set(key, map.get(key));
    } else {
      this.assign(map);
    }
    this.original = map;
  }

  seenBy(reader: Reader | undefined): Lookup<Key, Value> {
    return {
      get: (key) => this.get(key, reader),
      has: (key) => this.get(key, reader) !== undefined,
    };
  }
}
