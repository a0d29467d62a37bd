// A few difference bounds between integers, which intervals cannot express: chiefly that an index
// is less than an array's length. Never changed in place.

import type { VariableId } from "../../../ir/instructions";

/** Older bounds give way, so that a state's cost does not grow with its procedure. */
const MAX_BOUNDS = 32;

/** `name ≤ limit + offset` */
export interface UpperBound {
  readonly name: VariableId;
  readonly limit: VariableId;
  readonly offset: bigint;
}

export class Relations {
  static readonly NONE = new Relations([]);

  private constructor(private readonly bounds: readonly UpperBound[]) {}

  /** The least known `offset` with `name ≤ limit + offset`. */
  offset(name: VariableId, limit: VariableId): bigint | undefined {
    if (name === limit) return 0n;
    return this.bounds.find((bound) => bound.name === name && bound.limit === limit)?.offset;
  }

  boundsOf(name: VariableId): UpperBound[] {
    return this.bounds.filter((bound) => bound.name === name);
  }

  with(added: readonly UpperBound[]): Relations {
    const news = added.filter(({ name, limit, offset }) => {
      const known = this.offset(name, limit);
      return name !== limit && (known === undefined || offset < known);
    });
    if (news.length === 0) return this;
    let bounds = this.bounds;
    for (const bound of news.sort((left, right) => (left.offset > right.offset ? -1 : 1))) {
      bounds = [
        ...bounds.filter((old) => old.name !== bound.name || old.limit !== bound.limit),
        bound,
      ];
    }
    return new Relations(bounds.slice(-MAX_BOUNDS));
  }

  keep(matters: (name: VariableId) => boolean): Relations {
    const bounds = this.bounds.filter(({ name, limit }) => matters(name) && matters(limit));
    return bounds.length === this.bounds.length ? this : new Relations(bounds);
  }

  /** What holds on both paths. */
  join(other: Relations): Relations {
    if (other.implies(this)) return this;
    const bounds = this.bounds.flatMap((bound) => {
      const offset = other.offset(bound.name, bound.limit);
      if (offset === undefined) return [];
      return [offset > bound.offset ? { ...bound, offset } : bound];
    });
    return new Relations(bounds);
  }

  /** Keeps the bounds that did not move. */
  widen(next: Relations): Relations {
    return new Relations(this.bounds.filter((bound) => next.entails(bound)));
  }

  implies(other: Relations): boolean {
    return this === other || other.bounds.every((bound) => this.entails(bound));
  }

  private entails({ name, limit, offset }: UpperBound): boolean {
    const known = this.offset(name, limit);
    return known !== undefined && known <= offset;
  }
}
