// Slots with their values, and the relations among them. It is what a state inside a procedure has
// in common with a call's input and output, and the only place that ties values to the numeric domain.

import { isAmong } from "../../../solvers/names";
import * as Integer from "../../domains/integer";
import * as Interval from "../../domains/interval";
import { ARITHMETIC_PACK, Box, type Extent, type Moves } from "../../domains/relational/box";
import { minus, type Linear, type SymbolId } from "../../domains/relational/linear";
import { Relations, type Constraint } from "../../domains/relational/relations";
import { ANY_ELEMENT, cellOf, covers, isArray, isGlobal, isLocal, type Cell } from "./cells";
import type { Environment } from "./environment";
import { Equalities, withValue } from "./equalities";
import { update, type Memory } from "./memory";
import { LENGTH, addressOf, meaningOf, packsOf, type Address, type Slot } from "./symbols";
import {
  NOTHING,
  PHANTOM,
  isReferenceOr,
  selectField,
  selectPath,
  updatePath,
  type Value,
} from "./value";

const ENTRY_VALUE: Extent = { range: Interval.ALL, count: "one", packs: ARITHMETIC_PACK };

export class Store {
  /** Some array has just been found to be full: see transfer/filling.ts. */
  hasFilled = false;

  constructor(
    readonly values: Environment,
    public memory: Memory,
    public relations: Relations = Relations.TOP,
    public equalities: Equalities = Equalities.NONE,
  ) {}

  read(slot: Slot): Value {
    const address = addressOf(slot);
    return selectPath(this.contentOf(address), address.path);
  }

  /** Gives a slot a sharper description of the same value. */
  sharpen(slot: Slot, change: (old: Value) => Value): void {
    const { kind, path, name, key } = addressOf(slot);
    switch (kind) {
      case "name": {
        const old = this.values.get(name);
        if (old) this.values.set(name, updatePath(old, path, change));
        return;
      }
      case "term": {
        const known = this.equalities.lookup(key);
        if (!known) return;
        const value = updatePath(known.value, path, change);
        this.equalities = this.equalities.replace(known, withValue(known, value));
        return;
      }
      case "memory":
        this.memory = update(this.memory, [slot], change);
    }
  }

  /** The intervals as they are now, for one operation of the numeric domain. */
  box(): Box {
    const existing: Existing = { cells: undefined };
    return new Box((symbol) => this.extentOf(symbol, existing));
  }

  /** Whether a relation mentions the slot, or something inside it. */
  isRelated(slot: Slot): boolean {
    for (const symbol of this.relations.symbols) {
      if (covers(slot, meaningOf(symbol).address.slot)) return true;
    }
    return false;
  }

  rangeOf(expression: Linear): Interval.Interval {
    return this.relations.rangeOf(expression, this.box());
  }

  /** False, with nothing changed, if no run satisfies the constraint. */
  constrain(constraint: Constraint): boolean {
    const box = this.box();
    return this.adopt(this.relations.assume(constraint, box), box);
  }

  /** Likewise for `small ≤ large`, which as a rule is known already. */
  requireAtMost(small: Linear, large: Linear): boolean {
    const expression = minus(small, large);
    return this.rangeOf(expression).high <= 0n || this.constrain({ expression, relation: "<=" });
  }

  /** Draws the consequences of sharper values, and of these intervals. False if no run is left. */
  reduce(intervals?: ReadonlyMap<SymbolId, Interval.Interval>): boolean {
    if (this.relations.isTop && !intervals?.size) return true;
    const box = this.box();
    if (intervals)
      for (const [symbol, range] of intervals) if (!box.narrow(symbol, range)) return false;
    return this.adopt(this.relations.reduce(box), box);
  }

  /** Likewise after a widening, which leaves the relations open. */
  close(): boolean {
    if (this.relations.isTop) return true;
    const box = this.box();
    return this.adopt(this.relations.meet(Relations.TOP, box), box);
  }

  /** Takes the result of an operation of the numeric domain, and the intervals that it has tightened. */
  adopt(relations: Relations | undefined, box: Box, narrowed = box.narrowed): boolean {
    if (!relations) return false;
    this.relations = relations;
    for (const symbol of narrowed) {
      const { measure, address } = meaningOf(symbol);
      const range = box.rangeOf(symbol);
      this.narrow(address, (value) => measure.narrow(value, range));
      this.hasFilled ||= measure.isSet
        ? Interval.isEmpty(range)
        : measure === LENGTH && range.high === 0n;
    }
    return true;
  }

  /** Call it before the values themselves move. What `keep` does not want is forgotten. */
  move(moves: Moves, keep: (address: Address) => boolean = () => true): void {
    if (moves.size === 0 && this.relations.isTop) return;
    const stays = (symbol: SymbolId): boolean => keep(meaningOf(symbol).address);
    this.relations = this.relations.assign(moves, stays, this.box());
  }

  /** The relations among the moves' targets, and the slots that `keep` wants: what a call passes on. */
  exportRelations(moves: Moves, keep?: (address: Address) => boolean): Relations {
    if (moves.size === 0 && !keep) return Relations.TOP;
    const sources: SymbolId[] = [];
    let hasTwins = false;
    for (const symbols of moves.values()) {
      for (const symbol of symbols) {
        if (isAmong(sources, symbol)) hasTwins = true;
        else sources.push(symbol);
      }
    }
    if (this.relations.isTop && !hasTwins) return Relations.TOP;
    const box = this.box();
    const stays = (symbol: SymbolId): boolean => keep?.(meaningOf(symbol).address) ?? false;
    return this.relations
      .saturated((symbol) => isAmong(sources, symbol) || stays(symbol), box)
      .assign(moves, stays, box);
  }

  forget(isGone: (address: Address) => boolean): void {
    this.move(NO_MOVES, (address) => !isGone(address));
  }

  /** Called for each slot whose interval the relations have tightened. */
  protected narrow({ slot }: Address, change: (old: Value) => Value): void {
    this.sharpen(slot, change);
  }

  /** What the root of an address holds. */
  private contentOf({ kind, root, name, key }: Address): Value {
    switch (kind) {
      case "name":
        return this.values.get(name) ?? NOTHING;
      case "term":
        return this.equalities.lookup(key)?.value ?? NOTHING;
      default:
        return this.memory.get(root)?.content ?? NOTHING;
    }
  }

  private extentOf(symbol: SymbolId, existing: Existing): Extent {
    const { measure, address } = meaningOf(symbol);
    const { kind, root, path } = address;
    if (kind === "entry") return ENTRY_VALUE;

    let value = this.contentOf(address);
    let isTotal = true;
    for (const field of path) {
      isTotal &&= isOnlyFields(value);
      value = selectField(value, field);
    }
    const range = measure.of(value);
    const isSummary =
      kind === "memory" &&
      (this.memory.get(root)?.unique === false || (path.length > 0 && path[0] === ANY_ELEMENT));
    const isElement = kind === "memory" && path.length > 0 && isArray(root);
    const packs = packsOf(measure, range, isSummary || isElement);
    if (measure.isSet || isSummary) return { range, count: "many", packs };
    // One cell may stand for arrays of several lengths, so an element need not be there.
    isTotal &&=
      measure.isTotal(value) && (kind !== "memory" || (!isElement && this.exists(root, existing)));
    return { range, count: isTotal ? "one" : "optional", packs };
  }

  private exists(cell: Cell, existing: Existing): boolean {
    return (
      isGlobal(cell) || isLocal(cell) || isAmong((existing.cells ??= this.existingCells()), cell)
    );
  }

  /** A unique cell may be absent from some runs, unless a slot that is always there must point to it. */
  private existingCells(): Cell[] {
    const cells: Cell[] = [];
    const follow = (value: Value): void => {
      if (value.targets.length === 1 && isReferenceOr(value, PHANTOM)) {
        const cell = cellOf(value.targets[0]);
        if (!isAmong(cells, cell)) cells.push(cell);
      }
      if (value.fields && isOnlyFields(value)) value.fields.forEach(follow);
    };
    this.values.forEach(follow);
    this.memory.forEach(({ content }, cell) => {
      if (isGlobal(cell) || isLocal(cell)) follow(content);
    });
    for (const cell of cells) {
      const state = this.memory.get(cell);
      if (state && !isArray(cell)) follow(state.content);
    }
    return cells;
  }
}

/** The cells that every run has. A box works them out when it first needs them. */
interface Existing {
  cells: readonly Cell[] | undefined;
}

const NO_MOVES: Moves = new Map();

function isOnlyFields(value: Value): boolean {
  const { flags, integer, targets, functions } = value;
  return (
    (flags & ~PHANTOM) === 0 && Integer.isEmpty(integer) && targets.length + functions.length === 0
  );
}
