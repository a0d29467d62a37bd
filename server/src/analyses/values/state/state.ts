// All that is known at one point, along one group of paths: a store that is addressed by operands.
// A block changes its own copy in place; a state that the solver holds is never changed.

import type { Operand, VariableId } from "../../../ir/instructions";
import * as Holes from "../../domains/holes";
import * as Linear from "../../domains/relational/linear";
import type { Definitions } from "../plan/definitions";
import { cellOf, covers, type Location } from "./cells";
import type { Known, Term } from "./equalities";
import { update } from "./memory";
import { addCopy, type MoveList } from "./moves";
import { Store } from "./store";
import { mergeStores, type Widening } from "./store-lattice";
import {
  INTEGER,
  MEASURES,
  kindOfSlot,
  nameIn,
  nameSlot,
  symbolOf,
  termSlot,
  type Slot,
} from "./symbols";
import { NULL_VALUE, UNKNOWN_VALUE, ofFunction, type Value } from "./value";
import { restrict } from "./value-lattice";

export class State extends Store {
  constructor(
    readonly definitions: Definitions,
    /** Its values are those of the originals that are still needed, and of ghosts. */
    { values, memory, relations, equalities }: Store,
    /** The innermost loop has not gone round yet. */
    public isFirstRound = false,
  ) {
    super(values, memory, relations, equalities);
  }

  copy(): State {
    const store = new Store(new Map(this.values), this.memory, this.relations, this.equalities);
    const copy = new State(this.definitions, store, this.isFirstRound);
    copy.hasFilled = this.hasFilled;
    return copy;
  }

  /** The join, unless a widening is given. */
  merge(other: State, widening?: Widening): State {
    const isFirstRound = this.isFirstRound && other.isFirstRound;
    return new State(this.definitions, mergeStores(this, other, widening), isFirstRound);
  }

  override valueOf(operand: Operand): Value {
    switch (operand.kind) {
      case "variable":
        return this.values.get(this.definitions.original(operand.variable)) ?? UNKNOWN_VALUE;
      case "integer":
      case "string":
        return this.definitions.literal(operand.value);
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
    const name = this.definitions.nameOf(operand);
    return name !== undefined && this.values.has(name) ? [nameSlot(name)] : [];
  }

  /** For an operand that is an integer in every run. */
  expressionOf(operand: Operand): Linear.Linear | undefined {
    return INTEGER.isTotal(this.valueOf(operand)) ? this.integerPartOf(operand) : undefined;
  }

  /** For an operand that is an integer in some runs. */
  integerPartOf(operand: Operand): Linear.Linear | undefined {
    if (operand.kind === "integer") return Linear.constant(operand.value);
    const [slot] = this.slotsOf(operand);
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
    const names = this.equalities.equalTo(representative);
    const slots = names.filter((one) => this.values.has(one)).map(nameSlot);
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
    const related = this.relations.symbols;
    if (related.size === 0) return true;
    const isNews =
      old.fields !== value.fields ||
      MEASURES.some(
        (measure) =>
          measure.of(old) !== measure.of(value) &&
          slots.some((slot) => related.has(symbolOf(measure, slot))),
      );
    return !isNews || this.reduce();
  }

  /** A term that a name holds has no symbols of its own, and learns through that name. */
  protected override narrow(slot: Slot, change: (old: Value) => Value): void {
    this.sharpen(slot, change);
    if (kindOfSlot(slot) === "name" && cellOf(slot) === slot)
      this.share(this.slotsEqualTo(nameIn(slot)), this.read(slot), change);
  }

  /** Each slot keeps what it knew about holes, since its relations speak of those. */
  private share(slots: readonly Slot[], { holes }: Value, change: (old: Value) => Value): void {
    for (const slot of slots) {
      this.sharpen(slot, (old) => {
        const [value, both] = [change(old), Holes.meet(holes, old.holes)];
        return both === value.holes ? value : { ...value, holes: both };
      });
    }
  }

  /** `target ← value`, for the relations alone. The value is that of one of the `sources`. */
  copyRelations(target: Slot, sources: readonly Slot[], value: Value): void {
    const moves: MoveList = new Map();
    addCopy(moves, this, target, sources, value);
    if (moves.size > 0 || this.isRelated(target)) this.move(moves, (slot) => !covers(target, slot));
  }

  /** Changes memory, and forgets the equalities that this may break. The caller sees to the relations. */
  write(locations: readonly Location[], change: (old: Value, location: Location) => Value): void {
    this.memory = update(this.memory, locations, change);
    this.equalities = this.equalities.afterWrite(locations);
  }

  /** Notes what a term is now. What relations say about an earlier value of it is void. */
  remember(term: Term, value: Value, holder?: VariableId): void {
    this.copyRelations(termSlot(term.key), [], value);
    this.equalities = this.equalities.remember({ ...term, value, holder });
  }

  /** What a term is known to be, given what memory says about it. */
  recall(key: string, fromMemory: Value): Value {
    const known = this.equalities.lookup(key);
    return known ? restrict(known.value, fromMemory) : fromMemory;
  }
}
