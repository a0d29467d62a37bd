// What is known to be the same value, whether or not its cell is unique: that `t.left` still holds
// what was just tested, and that two reads of it gave one result. A fact lasts until a write may
// touch its location. Never changed in place.

import type { VariableId } from "../../../ir/instructions";
import { overlaps, type Location } from "./cells";
import type { Value } from "./value";
import { isSubset, leq, union, type Merge } from "./value-lattice";

/** Older facts give way, so that a state's cost does not grow with its procedure. */
const MAX_KNOWN = 32;

/** An expression over SSA names, as a rule one that reads memory. */
export interface Term {
  readonly key: string;
  readonly names: readonly VariableId[];
  /** For a field, the pointer or object; for an element, the array and its index, a name or a constant. */
  readonly base?: VariableId;
  readonly index?: VariableId | bigint;
  /** What it may read. Sorted. */
  readonly locations: readonly Location[];
  /** It reads exactly one place, so what is learnt about it is true of that cell. */
  readonly strong: boolean;
}

export interface Known extends Term {
  readonly value: Value;
  /** A name that equals the term. */
  readonly holder: VariableId | undefined;
}

export class Equalities {
  static readonly NONE = new Equalities([], new Map());

  private constructor(
    /** Oldest first. */
    readonly known: readonly Known[],
    /** From a name to the earlier one that it equals. */
    private readonly aliases: ReadonlyMap<VariableId, VariableId>,
  ) {}

  /** The one name that stands for all that are equal. */
  representative(name: VariableId): VariableId {
    return this.aliases.get(name) ?? name;
  }

  equalTo(representative: VariableId): VariableId[] {
    const names = [representative];
    for (const [alias, original] of this.aliases)
      if (original === representative) names.push(alias);
    return names;
  }

  lookup(key: string): Known | undefined {
    return this.known.find((known) => known.key === key);
  }

  /** Notes that a newly defined name equals an earlier one. */
  withAlias(name: VariableId, representative: VariableId): Equalities {
    return new Equalities(this.known, new Map(this.aliases).set(name, representative));
  }

  remember(fact: Known): Equalities {
    const others = this.known.filter((known) => known.key !== fact.key);
    return new Equalities([...others.slice(1 - MAX_KNOWN), fact], this.aliases);
  }

  afterWrite(written: readonly Location[]): Equalities {
    const touches = (location: Location): boolean => written.some((one) => overlaps(one, location));
    return this.map((known) => (known.locations.some(touches) ? undefined : known));
  }

  /** Changes each fact, or drops it. */
  map(change: (known: Known) => Known | undefined): Equalities {
    if (this.known.length === 0) return this;
    const known = this.known.map(change).filter((fact) => fact !== undefined);
    const same =
      known.length === this.known.length && known.every((fact, i) => fact === this.known[i]);
    return same ? this : new Equalities(known, this.aliases);
  }

  /**
   * Keeps what the `live` names can still make use of.
   * A name that is not `lasting` is about to be defined again.
   */
  keep(live: ReadonlySet<VariableId>, lasting: (name: VariableId) => boolean): Equalities {
    const involved = new Set<VariableId>();
    const matters = (name: VariableId): boolean => live.has(name) || involved.has(name);
    const aliases = new Map<VariableId, VariableId>();
    for (const [alias, original] of this.aliases) {
      if (!live.has(alias)) continue;
      aliases.set(alias, original);
      involved.add(original);
    }
    const kept = this.map((known) => {
      if (!known.names.every(matters)) return undefined;
      if (known.holder === undefined) return known;
      if (!lasting(known.holder)) return { ...known, holder: undefined };
      involved.add(known.holder);
      return known;
    });
    return aliases.size === this.aliases.size ? kept : new Equalities(kept.known, aliases);
  }

  /** What holds on both paths. */
  merge(other: Equalities, merge: Merge): Equalities {
    if (other.implies(this)) return this;
    const common = this.map((ours) => {
      const theirs = other.lookup(ours.key);
      if (!theirs) return undefined;
      const locations = union(ours.locations, theirs.locations);
      return {
        ...ours,
        locations,
        strong: ours.strong && theirs.strong && locations.length === 1,
        value: merge(ours.value, theirs.value),
        holder: ours.holder === theirs.holder ? ours.holder : undefined,
      };
    });
    const aliases = [...this.aliases].filter(([name, same]) => other.aliases.get(name) === same);
    return new Equalities(common.known, new Map(aliases));
  }

  implies(other: Equalities): boolean {
    if (this === other) return true;
    for (const [name, same] of other.aliases) if (this.aliases.get(name) !== same) return false;
    return other.known.every((theirs) => {
      const ours = this.lookup(theirs.key);
      return ours !== undefined && isSharper(ours, theirs);
    });
  }
}

function isSharper(ours: Known, theirs: Known): boolean {
  return (
    (theirs.holder === undefined || theirs.holder === ours.holder) &&
    (ours.strong || !theirs.strong) &&
    isSubset(ours.locations, theirs.locations) &&
    leq(ours.value, theirs.value)
  );
}
