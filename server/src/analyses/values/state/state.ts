// All that is known at one point, along one group of paths: a store that is addressed by operands.
// A block changes its own copy in place; a state that the solver holds is never changed.

import type { Operand, VariableId } from "../../../ir/instructions";
import * as Holes from "../../domains/holes";
import * as Linear from "../../domains/relational/linear";
import type { Relations } from "../../domains/relational/relations";
import type { Definitions } from "../plan/definitions";
import { covers, type Location } from "./cells";
import type { Environment } from "./environment";
import { knownAs, type Equalities, type Known, type Term } from "./equalities";
import { update, type Memory } from "./memory";
import { addCopy, isAnyRelated, type MoveList } from "./moves";
import { Store } from "./store";
import { mergeStores, type Widening } from "./store-lattice";
import {
  INTEGER,
  measuresOf,
  nameSlot,
  symbolOf,
  termSlot,
  type Address,
  type Slot,
} from "./symbols";
import {
  NULL_VALUE,
  UNKNOWN_VALUE,
  ofFunction,
  ofConstant,
  ofString,
  withHoles,
  type Value,
} from "./value";
import { restrict } from "./value-lattice";

export class State extends Store {
  constructor(
    readonly definitions: Definitions,
    /** Those of the originals that are still needed, and of ghosts. */
    values: Environment,
    memory: Memory,
    relations?: Relations,
    equalities?: Equalities,
    /** The innermost loop has not gone round yet. */
    public isFirstRound = false,
  ) {
    super(values, memory, relations, equalities);
  }

  copy(): State {
    const { definitions, values, memory, relations, equalities, isFirstRound } = this;
    const copy = new State(definitions, values.copy(), memory, relations, equalities, isFirstRound);
    copy.hasFilled = this.hasFilled;
    return copy;
  }

  /** The join, unless a widening is given. */
  merge(other: State, widening?: Widening): State {
    const isFirstRound = this.isFirstRound && other.isFirstRound;
    const { values, memory, relations, equalities } = mergeStores(this, other, widening);
    return new State(this.definitions, values, memory, relations, equalities, isFirstRound);
  }

  override valueOf(operand: Operand): Value {
    switch (operand.kind) {
      case "variable":
        return this.values.get(this.definitions.original(operand.variable)) ?? UNKNOWN_VALUE;
      case "integer":
        return ofConstant(operand.value);
      case "string":
        return ofString(operand.value);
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

  /** The operand's slot, as a list that is empty for a constant. */
  slotsOf(operand: Operand): Slot[] {
    const slot = this.slotOf(operand);
    return slot === undefined ? [] : [slot];
  }

  slotOf(operand: Operand): Slot | undefined {
    const name = this.definitions.nameOf(operand);
    return name !== undefined && this.values.has(name) ? nameSlot(name) : undefined;
  }

  /** For an operand that is an integer in every run. */
  expressionOf(operand: Operand): Linear.Linear | undefined {
    return INTEGER.isTotal(this.valueOf(operand)) ? this.integerPartOf(operand) : undefined;
  }

  /** For an operand that is an integer in some runs. */
  integerPartOf(operand: Operand): Linear.Linear | undefined {
    if (operand.kind === "integer") return Linear.constant(operand.value);
    const slot = this.slotOf(operand);
    const { low, high } = INTEGER.of(this.valueOf(operand));
    if (slot === undefined || low > high) return undefined;
    if (low === high && typeof low === "bigint") return Linear.constant(low);
    return Linear.variable(symbolOf(INTEGER, slot));
  }

  /** The name by which equalities know an operand, unless it is a constant. */
  representativeOf(operand: Operand): VariableId | undefined {
    const name = this.definitions.nameOf(operand);
    return name === undefined ? undefined : this.equalities.representative(name);
  }

  /** Where the relations of a term's value are kept. */
  slotOfTerm({ key, holder, strong, locations }: Known): Slot {
    if (strong) return locations[0];
    return holder !== undefined && this.values.has(holder) ? nameSlot(holder) : termSlot(key);
  }

  /** Adds the moves by which terms inherit the relations of names that held them, and are dropped. */
  handOverToTerms(moves: MoveList, isDropped: (name: VariableId) => boolean): void {
    if (this.relations.isTop) return;
    for (const { key, strong, value, holder } of this.equalities.known) {
      if (!strong && holder !== undefined && this.values.has(holder) && isDropped(holder))
        addCopy(moves, this, termSlot(key), [nameSlot(holder)], value, "renaming");
    }
  }

  /** Every slot that is known to hold the same value as a name, its own included. */
  slotsEqualTo(name: VariableId): Slot[] {
    const representative = this.equalities.representative(name);
    const slots: Slot[] = [];
    for (const one of this.equalities.equalTo(representative))
      if (this.values.has(one)) slots.push(nameSlot(one));
    for (const { key, holder, strong, locations } of this.equalities.known) {
      if (holder !== representative) continue;
      if (strong) slots.push(locations[0]);
      slots.push(termSlot(key));
    }
    return slots;
  }

  /**
   * Gives an operand a sharper value, and with it all that is equal or related to it. False if the
   * relations show that no run has this value.
   */
  refine(operand: Operand, value: Value): boolean {
    const name = this.definitions.nameOf(operand);
    const old = name === undefined ? undefined : this.values.get(name);
    return name === undefined || !old || value === old || this.refineName(name, old, value);
  }

  refineName(name: VariableId, old: Value, value: Value): boolean {
    const slots = this.slotsEqualTo(name);
    this.share(slots, value, () => value);
    if (this.relations.isTop) return true;
    if (old.fields !== value.fields) return this.reduce();
    for (const measure of measuresOf(old, value)) {
      const isNews = measure.of(old) !== measure.of(value);
      if (isNews && isAnyRelated(this.relations, measure, slots)) return this.reduce();
    }
    return true;
  }

  /** A term that a name holds has no symbols of its own, and learns through that name. So does a strong one through its cell. */
  protected override narrow(address: Address, change: (old: Value) => Value): void {
    const { slot, kind, path, name } = address;
    this.sharpen(slot, change);
    if (kind === "memory") {
      for (const { key, strong, locations } of this.equalities.known)
        if (strong && locations[0] === slot) this.sharpen(termSlot(key), change);
    }
    if (kind !== "name" || path.length > 0) return;
    const others = this.slotsEqualTo(name).filter((other) => other !== slot);
    if (others.length > 0) this.share(others, this.read(slot), change);
  }

  /** Each slot keeps what it knew about holes, since its relations speak of those. */
  private share(slots: readonly Slot[], { holes }: Value, change: (old: Value) => Value): void {
    const sharper = (old: Value): Value => withHoles(change(old), Holes.meet(holes, old.holes));
    for (const slot of slots) this.sharpen(slot, sharper);
  }

  /** `target ← value`, for the relations alone. The value is that of one of the `sources`. */
  copyRelations(target: Slot, sources: readonly Slot[], value: Value): void {
    const moves: MoveList = new Map();
    addCopy(moves, this, target, sources, value);
    if (moves.size === 0) this.unrelate(target);
    else this.move(moves, ({ slot }) => !covers(target, slot));
  }

  /** Forgets the relations of a slot, and of all inside it. */
  unrelate(target: Slot): void {
    if (this.isRelated(target)) this.forget(({ slot }) => covers(target, slot));
  }

  /** Changes memory, and forgets the equalities that this may break. The caller sees to the relations. */
  write(locations: readonly Location[], change: (old: Value, location: Location) => Value): void {
    this.memory = update(this.memory, locations, change);
    this.equalities = this.equalities.afterWrite(locations);
  }

  /** Notes what a term is now. What relations say about an earlier value of it is void. */
  remember(term: Term, value: Value, holder?: VariableId): void {
    this.unrelate(termSlot(term.key));
    this.equalities = this.equalities.remember(knownAs(term, value, holder));
  }

  /** What a term is known to be, given what memory says about it. */
  recall(key: string, fromMemory: Value): Value {
    const known = this.equalities.lookup(key);
    return known ? restrict(known.value, fromMemory) : fromMemory;
  }
}
