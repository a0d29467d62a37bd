// Remembers the parsed pieces of a declaration by their text, so that an edit to one statement or
// method sends only that one to Ohm. Each declaration keeps just the pieces that it is made of, and
// hands them to its successor, so nothing piles up however long the editing goes on.

/** Values by key. The kind of piece is part of the key, and decides the value's type. */
export type Pieces = Map<string, unknown>;

export class PieceCache {
  /** The pieces of the declaration that is being parsed. */
  readonly used: Pieces = new Map();

  /** `available` holds the pieces of replaced declarations, and receives the new ones. */
  constructor(private readonly available: Pieces) {}

  get<Piece>(key: string): Piece | undefined {
    const piece = this.available.get(key);
    if (piece !== undefined) this.used.set(key, piece);
    return piece as Piece | undefined;
  }

  set(key: string, piece: unknown): void {
    this.available.set(key, piece);
    this.used.set(key, piece);
  }

  /** A cache for a part of the declaration, whose pieces are to be listed apart. */
  forPart(): PieceCache {
    return new PieceCache(this.available);
  }

  keep(pieces: Pieces): void {
    for (const [key, piece] of pieces) this.used.set(key, piece);
  }
}

/**
 * A copy that shares no memory with the text that it was cut from. A plain slice would keep that
 * whole version of the file alive for as long as the piece is cached.
 */
export function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}
