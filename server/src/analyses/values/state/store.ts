// Slots with their values, and the relations among them. It is what a state inside a procedure has
// in common with a call's input and output, and the only place that ties values to the numeric domain.

import type { VariableId } from "../../../ir/instructions";
import * as Interval from "../../domains/interval";
import { ARITHMETIC_PACK, Box, type Extent, type Moves } from "../../domains/relational/box";
import { minus, type Linear, type SymbolId } from "../../domains/relational/linear";
import { Relations, type Constraint } from "../../domains/relational/relations";
import {
  ANY_ELEMENT,
  cellOf,
  covers,
  isArray,
  isGlobal,
  isLocal,
  pathOf,
  type Cell,
} from "./cells";
import { Equalities } from "./equalities";
import { update, type Memory } from "./memory";
import { LENGTH, kindOfSlot, measureOf, nameIn, packsOf, slotOf, type Slot } from "./symbols";
import { NOTHING, PHANTOM, isReferenceOr, selectPath, updatePath, type Value } from "./value";

const ENTRY_VALUE: Extent = { range: Interval.ALL, count: "one", packs: ARITHMETIC_PACK };

export class Store {
  /** Some array has just been found to be full: see transfer/filling.ts. */
  hasFilled = false;

  constructor(
    readonly values: Map<VariableId, Value>,
    public memory: Memory,
    public relations: Relations = Relations.TOP,
    public equalities: Equalities = Equalities.NONE,
  ) {}

  read(slot: Slot): Value {
    return selectPath(this.contentOf(cellOf(slot)), pathOf(slot));
  }

  /** Gives a slot a sharper description of the same value. */
  sharpen(slot: Slot, change: (old: Value) => Value): void {
    const root = cellOf(slot);
    const changed = (old: Value): Value => updatePath(old, pathOf(slot), change);
    switch (kindOfSlot(slot)) {
      case "name": {
        const old = this.values.get(nameIn(root));
        if (old) this.values.set(nameIn(root), changed(old));
        return;
      }
      case "term":
        this.equalities = this.equalities.map((known) =>
          known.key === root.slice(1) ? { ...known, value: changed(known.value) } : known,
        );
        return;
      case "memory":
        this.memory = update(this.memory, [slot], change);
    }
  }

  /** The intervals as they are now, for one operation of the numeric domain. */
  box(): Box {
    let existing: ReadonlySet<Cell> | undefined;
    const exists = (cell: Cell): boolean =>
      isGlobal(cell) || isLocal(cell) || (existing ??= this.existingCells()).has(cell);
    return new Box((symbol) => this.extentOf(symbol, exists));
  }

  /** Whether a relation mentions the slot, or something inside it. */
  isRelated(slot: Slot): boolean {
    for (const symbol of this.relations.symbols) {
      if (symbol.startsWith(slot, 1) && covers(slot, slotOf(symbol))) return true;
    }
    return false;
  }

  rangeOf(expression: Linear): Interval.Interval {
    return this.relations.rangeOf(expression, this.box());
  }

  /** False, with nothing changed, if no run satisfies the constraint. */
  constrain(constraint: Constraint): boolean {
    return this.relate((box) => this.relations.assume(constraint, box));
  }

  /** Likewise for `small ≤ large`, which as a rule is known already. */
  requireAtMost(small: Linear, large: Linear): boolean {
    const expression = minus(small, large);
    return this.rangeOf(expression).high <= 0n || this.constrain({ expression, relation: "<=" });
  }

  /** Draws the consequences of sharper values, and of these intervals. False if no run is left. */
  reduce(intervals: ReadonlyMap<SymbolId, Interval.Interval> = new Map()): boolean {
    if (this.relations.isTop && intervals.size === 0) return true;
    return this.relate((box) => {
      for (const [symbol, range] of intervals) if (!box.narrow(symbol, range)) return undefined;
      return this.relations.reduce(box);
    });
  }

  /** Likewise after a widening, which leaves the relations open. */
  close(): boolean {
    return this.relations.isTop || this.relate((box) => this.relations.meet(Relations.TOP, box));
  }

  /** Runs an operation of the numeric domain, and keeps the intervals that it has tightened. */
  relate(operation: (box: Box) => Relations | undefined, box = this.box()): boolean {
    const relations = operation(box);
    if (!relations) return false;
    this.relations = relations;
    for (const [symbol, range] of box.narrowed) {
      const measure = measureOf(symbol);
      this.narrow(slotOf(symbol), (value) => measure.narrow(value, range));
      this.hasFilled ||= measure.isSet
        ? Interval.isEmpty(range)
        : measure === LENGTH && range.high === 0n;
    }
    return true;
  }

  /** Call it before the values themselves move. What `keep` does not want is forgotten. */
  move(moves: Moves, keep: (slot: Slot) => boolean = () => true): void {
    if (moves.size === 0 && this.relations.isTop) return;
    this.relations = this.relations.assign(moves, (symbol) => keep(slotOf(symbol)), this.box());
  }

  /** The relations among the moves' targets, and the slots that `keep` wants: what a call passes on. */
  exportRelations(moves: Moves, keep: (slot: Slot) => boolean = () => false): Relations {
    const sources = [...moves.values()].flat();
    const wanted = new Set(sources);
    if (this.relations.isTop && wanted.size === sources.length) return Relations.TOP;
    const box = this.box();
    const stays = (symbol: SymbolId): boolean => keep(slotOf(symbol));
    return this.relations
      .saturated((symbol) => wanted.has(symbol) || stays(symbol), box)
      .assign(moves, stays, box);
  }

  forget(isGone: (slot: Slot) => boolean): void {
    this.move(NO_MOVES, (slot) => !isGone(slot));
  }

  /** Called for each slot whose interval the relations have tightened. */
  protected narrow(slot: Slot, change: (old: Value) => Value): void {
    this.sharpen(slot, change);
  }

  private contentOf(root: Slot): Value {
    switch (kindOfSlot(root)) {
      case "name":
        return this.values.get(nameIn(root)) ?? NOTHING;
      case "term":
        return this.equalities.lookup(root.slice(1))?.value ?? NOTHING;
      default:
        return this.memory.get(root)?.content ?? NOTHING;
    }
  }

  private extentOf(symbol: SymbolId, exists: (cell: Cell) => boolean): Extent {
    const slot = slotOf(symbol);
    const kind = kindOfSlot(slot);
    if (kind === "entry") return ENTRY_VALUE;
    const root = cellOf(slot);
    const path = root === slot ? NO_PATH : pathOf(slot);
    const measure = measureOf(symbol);

    let value = this.contentOf(root);
    let isTotal = true;
    for (const field of path) {
      isTotal &&= isOnlyFields(value);
      value = selectPath(value, [field]);
    }
    const range = measure.of(value);
    const isSummary =
      kind === "memory" && (this.memory.get(root)?.unique === false || path[0] === ANY_ELEMENT);
    const isElement = kind === "memory" && path.length > 0 && isArray(root);
    const packs = packsOf(measure, range, isSummary || isElement);
    if (measure.isSet || isSummary) return { range, count: "many", packs };
    // One cell may stand for arrays of several lengths, so an element need not be there.
    isTotal &&= measure.isTotal(value) && (kind !== "memory" || (!isElement && exists(root)));
    return { range, count: isTotal ? "one" : "optional", packs };
  }

  /** A unique cell may be absent from some runs, unless a slot that is always there must point to it. */
  private existingCells(): Set<Cell> {
    const cells = new Set<Cell>();
    const follow = (value: Value): void => {
      if (value.targets.length === 1 && isReferenceOr(value, PHANTOM))
        cells.add(cellOf(value.targets[0]));
      if (value.fields && isOnlyFields(value)) value.fields.forEach(follow);
    };
    this.values.forEach(follow);
    for (const [cell, { content }] of this.memory)
      if (isGlobal(cell) || isLocal(cell)) follow(content);
    for (const cell of cells) {
      const state = this.memory.get(cell);
      if (state && !isArray(cell)) follow(state.content);
    }
    return cells;
  }
}

const NO_PATH: readonly string[] = [];
const NO_MOVES: Moves = new Map();

function isOnlyFields(value: Value): boolean {
  const { flags, integer, targets, functions } = value;
  return (
    (flags & ~PHANTOM) === 0 && Interval.isEmpty(integer) && targets.length + functions.length === 0
  );
}
