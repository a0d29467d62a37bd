// All that is known at one point, along one group of paths. A block changes its own copy in place;
// a state that the solver holds is never changed.

import type { Operand, VariableId } from "../../../ir/instructions";
import type { Location } from "./cells";
import type { Definitions } from "../plan/definitions";
import { Equalities } from "./equalities";
import { memoryLeq, mergeMemories, update, type Memory } from "./memory";
import { Relations } from "./relations";
import { NULL_VALUE, STRING_VALUE, UNKNOWN_VALUE, ofFunction, type Value } from "./value";
import { join, leq, restrict, type Merge } from "./value-lattice";

export class State {
  constructor(
    readonly definitions: Definitions,
    /** For the originals that are still needed. */
    readonly values: Map<VariableId, Value>,
    public memory: Memory,
    public equalities: Equalities = Equalities.NONE,
    public relations: Relations = Relations.NONE,
  ) {}

  copy(): State {
    const { definitions, memory, equalities, relations } = this;
    return new State(definitions, new Map(this.values), memory, equalities, relations);
  }

  /** Takes over all that another state says. */
  become(other: State): void {
    for (const [name, value] of other.values) this.values.set(name, value);
    this.memory = other.memory;
    this.equalities = other.equalities;
    this.relations = other.relations;
  }

  valueOf(operand: Operand): Value {
    switch (operand.kind) {
      case "variable":
        return this.values.get(this.definitions.original(operand.variable)) ?? UNKNOWN_VALUE;
      case "integer":
        return this.definitions.literal(operand.value);
      case "string":
        return STRING_VALUE;
      case "function":
        return ofFunction(operand.procedure);
      case "null":
        return NULL_VALUE;
      case "unknown":
        return UNKNOWN_VALUE;
    }
  }

  /** Whether `valueOf` really knows the operand. A definition may read names that have been dropped. */
  holds(operand: Operand): boolean {
    const name = this.definitions.nameOf(operand);
    return name === undefined || this.values.has(name);
  }

  /** The name by which equalities and relations know an operand, unless it is a constant. */
  symbolOf(operand: Operand): VariableId | undefined {
    const name = this.definitions.nameOf(operand);
    return name === undefined ? undefined : this.equalities.representative(name);
  }

  /** Gives an operand a sharper value, and with it every name and place that is known to equal it. */
  refine(operand: Operand, value: Value): void {
    const symbol = this.symbolOf(operand);
    if (symbol === undefined || !this.holds(operand) || value === this.valueOf(operand)) return;
    for (const name of this.equalities.equalTo(symbol)) {
      if (this.values.has(name)) this.values.set(name, value);
    }
    this.equalities = this.equalities.map((known) => {
      if (known.holder !== symbol) return known;
      if (known.strong) this.memory = update(this.memory, known.locations, () => value);
      return { ...known, value };
    });
  }

  /** Changes memory, and forgets the equalities that this may break. */
  write(locations: readonly Location[], change: (old: Value, location: Location) => Value): void {
    this.memory = update(this.memory, locations, change);
    this.equalities = this.equalities.afterWrite(locations);
  }

  /** What a term is known to be, given what memory says about it. */
  recall(key: string, fromMemory: Value): Value {
    const known = this.equalities.lookup(key);
    return known ? restrict(known.value, fromMemory) : fromMemory;
  }

  leq(other: State): boolean {
    if (this === other) return true;
    for (const [name, value] of this.values) {
      const theirs = other.values.get(name);
      if (theirs && !leq(value, theirs)) return false;
    }
    return (
      memoryLeq(this.memory, other.memory) &&
      this.equalities.implies(other.equalities) &&
      this.relations.implies(other.relations)
    );
  }

  join(other: State): State {
    return this.merge(other, () => join, join, this.relations.join(other.relations));
  }

  /** `forName` chooses the widening of each name; `forMemory` serves for everything else. */
  widen(next: State, forName: (name: VariableId) => Merge, forMemory: Merge): State {
    return this.merge(next, forName, forMemory, this.relations.widen(next.relations));
  }

  private merge(
    other: State,
    forName: (name: VariableId) => Merge,
    forMemory: Merge,
    relations: Relations,
  ): State {
    const values = new Map<VariableId, Value>();
    for (const [name, ours] of this.values) {
      const theirs = other.values.get(name);
      if (theirs) values.set(name, ours === theirs ? ours : forName(name)(ours, theirs));
    }
    const memory = mergeMemories(this.memory, other.memory, forMemory);
    const equalities = this.equalities.merge(other.equalities, forMemory);
    return new State(this.definitions, values, memory, equalities, relations);
  }
}
