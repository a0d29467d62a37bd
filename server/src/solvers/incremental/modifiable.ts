// Change propagation (Acar, Blelloch and Harper, 2002), which all phases of an edit share. A
// computation reads modifiables, and each remembers its readers. Writing a new value makes just
// those stale. Writing an equal one makes none stale, and that is where an edit stops spreading.

/** One computation, with what it read when it last ran. */
export class Reader {
  private sources: Source[] = [];

  constructor(readonly becomeStale: () => void) {}

  dependOn(source: Source): void {
    if (source.addReader(this)) this.sources.push(source);
  }

  /** Call it before the computation runs again, and when its result is no longer wanted. */
  forget(): void {
    for (const source of this.sources) source.removeReader(this);
    this.sources = [];
  }
}

/** Anything that a computation can depend on. */
export class Source {
  /** Most have one reader or none, and a set for each would take much memory. */
  private readers: Reader | Set<Reader> | undefined;

  get hasReaders(): boolean {
    return this.readers !== undefined;
  }

  /** Says whether it is a new one. */
  addReader(reader: Reader): boolean {
    const { readers } = this;
    if (readers === reader) return false;
    if (readers instanceof Set) return readers.size < readers.add(reader).size;
    this.readers = readers ? new Set([readers, reader]) : reader;
    return true;
  }

  removeReader(reader: Reader): void {
    const { readers } = this;
    if (readers instanceof Set) readers.delete(reader);
    if (readers instanceof Set ? readers.size === 0 : readers === reader) this.readers = undefined;
  }

  changed(): void {
    const { readers } = this;
    if (readers instanceof Set) for (const reader of readers) reader.becomeStale();
    else readers?.becomeStale();
  }
}

export type Equality<Value> = (old: Value, now: Value) => boolean;

export class Modifiable<Value> extends Source {
  constructor(
    private value: Value,
    private readonly equals: Equality<Value> = Object.is,
  ) {
    super();
  }

  /** Without a reader, it is a look that nothing remembers. */
  read(reader?: Reader): Value {
    reader?.dependOn(this);
    return this.value;
  }

  /** Says whether that changed it. If not, it keeps the old object. */
  write(value: Value): boolean {
    if (this.equals(this.value, value)) return false;
    this.value = value;
    this.changed();
    return true;
  }
}
