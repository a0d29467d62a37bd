// A map whose entries are modifiables. To read that a key is missing is to depend on it too.

import { cached } from "../collections";
import { Source, type Equality, type Reader } from "./modifiable";

export type Unsubscribe = () => void;

export interface ReadonlyTable<Key, Value> {
  readonly size: number;
  get(key: Key, reader?: Reader): Value | undefined;
  /** In an order that depends on history. */
  keys(): Iterable<Key>;
  /** Tells of each key that is there now, and from then on of each that comes, changes or goes. */
  watch(listener: (key: Key) => void): Unsubscribe;
}

export class Table<Key, Value> implements ReadonlyTable<Key, Value> {
  private readonly values = new Map<Key, Value>();
  private readonly sources = new Map<Key, KeySource<Key>>();
  private readonly listeners = new Set<(key: Key) => void>();

  constructor(private readonly equals: Equality<Value> = Object.is) {}

  get size(): number {
    return this.values.size;
  }

  get(key: Key, reader?: Reader): Value | undefined {
    reader?.dependOn(cached(this.sources, key, () => new KeySource(this.sources, key)));
    return this.values.get(key);
  }

  keys(): Iterable<Key> {
    return this.values.keys();
  }

  watch(listener: (key: Key) => void): Unsubscribe {
    this.listeners.add(listener);
    for (const key of this.values.keys()) listener(key);
    return () => this.listeners.delete(listener);
  }

  /** `undefined` deletes. It says whether that changed the entry; if not, the old object stays. */
  set(key: Key, value: Value | undefined): boolean {
    const old = this.values.get(key);
    if (old === value) return false;
    if (value === undefined) this.values.delete(key);
    else if (old !== undefined && this.equals(old, value)) return false;
    else this.values.set(key, value);
    this.sources.get(key)?.changed();
    for (const listener of this.listeners) listener(key);
    return true;
  }

  /** Makes it equal to a map. That compares every entry, so it is for input that comes whole. */
  assign(map: ReadonlyMap<Key, Value>): void {
    for (const [key, value] of map) this.set(key, value);
    if (this.values.size === map.size) return;
    for (const key of this.values.keys()) if (!map.has(key)) this.set(key, undefined);
  }
}

/** It leaves with its last reader, or every name that was ever typed would stay. */
class KeySource<Key> extends Source {
  constructor(
    private readonly home: Map<Key, KeySource<Key>>,
    private readonly key: Key,
  ) {
    super();
  }

  override removeReader(reader: Reader): void {
    super.removeReader(reader);
    if (!this.hasReaders) this.home.delete(this.key);
  }
}
