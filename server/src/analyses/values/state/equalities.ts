// What is known to be the same value, whether or not its cell is unique: that `t.left` still holds
// what was just tested, and that two reads of it gave one result. A fact lasts until a write may
// touch its location. Never changed in place.

import type { VariableId } from "../../../ir/instructions";
import { interned } from "../../../solvers/names";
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
  readonly base: VariableId | undefined;
  readonly index: VariableId | bigint | undefined;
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

/** A term that reads no memory. */
export function pureTerm(key: string, names: readonly VariableId[]): Term {
  return {
    key: interned(key),
    names,
    base: undefined,
    index: undefined,
    locations: [],
    strong: false,
  };
}

export function knownAs(term: Term, value: Value, holder: VariableId | undefined): Known {
  const { key, names, base, index, locations, strong } = term;
  return { key, names, base, index, locations, strong, value, holder };
}

export function withValue(known: Known, value: Value): Known {
  return value === known.value ? known : knownAs(known, value, known.holder);
}

export function withLocations(term: Term, locations: readonly Location[], strong: boolean): Term {
  const { key, names, base, index } = term;
  return { key, names, base, index, locations, strong };
}

/** A name that equals an earlier one. */
interface Alias {
  readonly name: VariableId;
  readonly original: VariableId;
}

export class Equalities {
  static readonly NONE = new Equalities([], []);

  private constructor(
    /** Oldest first. */
    readonly known: readonly Known[],
    private readonly aliases: readonly Alias[],
  ) {}

  /** The one name that stands for all that are equal. */
  representative(name: VariableId): VariableId {
    for (const alias of this.aliases) if (alias.name === name) return alias.original;
    return name;
  }

  equalTo(representative: VariableId): VariableId[] {
    const names = [representative];
    for (const { name, original } of this.aliases)
      if (original === representative) names.push(name);
    return names;
  }

  lookup(key: string): Known | undefined {
    for (const known of this.known) if (known.key === key) return known;
    return undefined;
  }

  /** Notes that a newly defined name equals an earlier one. */
  withAlias(name: VariableId, original: VariableId): Equalities {
    const aliases = this.aliases.filter((alias) => alias.name !== name);
    aliases.push({ name, original });
    return new Equalities(this.known, aliases);
  }

  remember(fact: Known): Equalities {
    const known: Known[] = [];
    for (const other of this.known) if (other.key !== fact.key) known.push(other);
    if (known.push(fact) > MAX_KNOWN) known.shift();
    return new Equalities(known, this.aliases);
  }

  replace(old: Known, fact: Known): Equalities {
    if (fact === old) return this;
    const known = this.known.slice();
    known[known.indexOf(old)] = fact;
    return new Equalities(known, this.aliases);
  }

  afterWrite(written: readonly Location[]): Equalities {
    return this.map((known) => (anyOverlap(written, known.locations) ? undefined : known));
  }

  /** Changes each fact, or drops it. */
  map(change: (known: Known) => Known | undefined): Equalities {
    let changed: Known[] | undefined;
    for (let index = 0; index < this.known.length; index++) {
      const fact = change(this.known[index]);
      if (fact !== this.known[index]) changed ??= this.known.slice(0, index);
      if (fact) changed?.push(fact);
    }
    return changed ? new Equalities(changed, this.aliases) : this;
  }

  /**
   * Keeps what the `live` names can still make use of.
   * A name that is not `lasting` is about to be defined again.
   */
  keep(live: readonly VariableId[], lasting: (name: VariableId) => boolean): Equalities {
    if (this.known.length + this.aliases.length === 0) return Equalities.NONE;
    const aliases: Alias[] = [];
    const involved: VariableId[] = [];
    for (const alias of this.aliases) {
      if (!live.includes(alias.name)) continue;
      aliases.push(alias);
      involved.push(alias.original);
    }
    const kept = this.map((known) => {
      for (const name of known.names)
        if (!live.includes(name) && !involved.includes(name)) return undefined;
      if (known.holder === undefined) return known;
      if (!lasting(known.holder)) return knownAs(known, known.value, undefined);
      involved.push(known.holder);
      return known;
    });
    return aliases.length === this.aliases.length ? kept : new Equalities(kept.known, aliases);
  }

  /** What holds on both paths. */
  merge(other: Equalities, merge: Merge): Equalities {
    if (other.implies(this)) return this;
    const common = this.map((ours) => {
      const theirs = other.lookup(ours.key);
      if (!theirs || theirs === ours) return theirs;
      const locations = union(ours.locations, theirs.locations);
      return knownAs(
        withLocations(ours, locations, ours.strong && theirs.strong && locations.length === 1),
        merge(ours.value, theirs.value),
        ours.holder === theirs.holder ? ours.holder : undefined,
      );
    });
    const aliases = this.aliases.filter((alias) => other.has(alias));
    return new Equalities(common.known, aliases);
  }

  implies(other: Equalities): boolean {
    if (this === other) return true;
    for (const alias of other.aliases) if (!this.has(alias)) return false;
    for (const theirs of other.known) {
      const ours = this.lookup(theirs.key);
      if (!ours || (ours !== theirs && !isSharper(ours, theirs))) return false;
    }
    return true;
  }

  private has({ name, original }: Alias): boolean {
    return this.representative(name) === original;
  }
}

function anyOverlap(left: readonly Location[], right: readonly Location[]): boolean {
  for (const ours of left) for (const theirs of right) if (overlaps(ours, theirs)) return true;
  return false;
}

function isSharper(ours: Known, theirs: Known): boolean {
  return (
    (theirs.holder === undefined || theirs.holder === ours.holder) &&
    (ours.strong || !theirs.strong) &&
    isSubset(ours.locations, theirs.locations) &&
    leq(ours.value, theirs.value)
  );
}
