// What a callee's relations mean to its caller.
//
// A symbol of the callee either is one that the caller has: an argument, a location that was not
// written, or one as it was on entry. Or it is new, and gets a prime: the result, a new cell, a
// location as it is now. The two sides' relations are met, and then the primed symbols move in.

import type { Operand, VariableId } from "../../../ir/instructions";
import type { Interval } from "../../domains/interval";
import { Box } from "../../domains/relational/box";
import type { SymbolId } from "../../domains/relational/linear";
import type { CallEdge, Outcome } from "../results/activation";
import { cellOf, covers, isInherited, movedTo, type Cell, type Location } from "../state/cells";
import type { MoveList } from "../state/moves";
import type { State } from "../state/state";
import {
  kindOfSlot,
  measureOf,
  nameIn,
  nameSlot,
  slotOf,
  withSlot,
  type Slot,
} from "../state/symbols";
import { RESULT, storeOf } from "./snapshots";

/** One way in which a call comes back. */
export interface Return extends Pick<CallEdge, "binding" | "exact"> {
  readonly target: VariableId;
  readonly actuals: readonly Operand[];
  readonly outcome: Outcome;
  /** In the callee's names. */
  readonly writes: readonly Location[];
}

/**
 * Call it before the values are pasted. Gives the intervals that it has found for what is new, or
 * nothing if the state cannot have this outcome.
 */
export function returnRelations(state: State, call: Return): Map<SymbolId, Interval> | undefined {
  const found = new Map<SymbolId, Interval>();
  const { relations } = call.outcome;
  if (relations.isTop && (state.relations.isTop || call.writes.length === 0)) return found;

  const [ours, theirs] = [state.box(), storeOf(call.outcome).box()];
  const box = new Box((symbol) =>
    isPrimed(symbol) ? theirs.extentOf(symbol.slice(0, -1)) : ours.extentOf(symbol),
  );
  const translated = relations.assign(inCallersNames(state, call, box), () => false, theirs);
  const met = translated.isTop ? state.relations : state.relations.meet(translated, box);
  if (!met) return undefined;

  const moves = arrivals(state, call);
  for (const [symbol, [source, other]] of moves) {
    const range = other === undefined ? box.narrowed.get(source) : undefined;
    if (range) found.set(symbol, range);
  }
  const overwritten = call.writes.flatMap((written) => inCaller(call, written));
  const stays = (symbol: SymbolId): boolean =>
    !isPrimed(symbol) && !overwritten.some((location) => covers(location, slotOf(symbol)));
  const after = met.assign(moves, stays, box);
  for (const symbol of box.narrowed.keys()) if (isPrimed(symbol)) box.narrowed.delete(symbol);
  state.relate(() => after, box);
  return found;
}

function inCallersNames(state: State, call: Return, box: Box): MoveList {
  const names: MoveList = new Map();
  for (const symbol of call.outcome.relations.symbols) {
    const slot = slotOf(symbol);
    const actual = kindOfSlot(slot) === "name" ? call.actuals[nameIn(slot)] : undefined;
    if (actual?.kind === "integer") {
      box.narrow(primed(symbol), measureOf(symbol).of(state.valueOf(actual)));
      names.set(primed(symbol), [symbol]);
    } else if (isNew(slot, call)) {
      names.set(primed(symbol), [symbol]);
    } else {
      const same = actual
        ? state.slotsOf(actual).map((root) => movedTo(root, slot))
        : oldSlots(slot, call);
      for (const one of same) names.set(withSlot(symbol, one), [symbol]);
    }
  }
  return names;
}

/** What a callee knows of one cell is true of the caller's only if that is the very cell. */
function oldSlots(slot: Slot, call: Return): Slot[] {
  const location = kindOfSlot(slot) === "entry" ? slot.slice(1) : slot;
  return call.exact.has(cellOf(location)) ? inCaller(call, location) : [];
}

/** Where the primed symbols go. A cell that may not be the one written keeps its old integers too. */
function arrivals(state: State, call: Return): MoveList {
  const moves: MoveList = new Map();
  const arrive = (symbol: SymbolId): void => {
    const slot = slotOf(symbol);
    const isResult = kindOfSlot(slot) === "name";
    const isStrong = isResult || !isInherited(slot) || call.exact.has(cellOf(slot));
    for (const to of isResult ? [movedTo(nameSlot(call.target), slot)] : inCaller(call, slot)) {
      const ours = withSlot(symbol, to);
      moves.set(ours, isStrong ? [primed(symbol)] : [ours, primed(symbol)]);
    }
  };
  for (const symbol of call.outcome.relations.symbols)
    if (isNew(slotOf(symbol), call)) arrive(symbol);

  const inCallee = new Map<Cell, Cell>();
  for (const written of call.writes) {
    const name = cellOf(written);
    if (!call.exact.has(name)) call.binding.get(name)?.forEach((cell) => inCallee.set(cell, name));
  }
  for (const symbol of inCallee.size > 0 ? state.relations.symbols : []) {
    const name = inCallee.get(cellOf(slotOf(symbol)));
    const slot = name === undefined ? undefined : movedTo(name, slotOf(symbol));
    if (slot !== undefined && isNew(slot, call)) arrive(withSlot(symbol, slot));
  }
  return moves;
}

function isNew(slot: Slot, { writes }: Return): boolean {
  const kind = kindOfSlot(slot);
  if (kind !== "memory") return kind === "name" && nameIn(slot) === RESULT;
  return !isInherited(slot) || writes.some((written) => covers(written, slot));
}

export function inCaller({ binding }: Pick<CallEdge, "binding">, location: Location): Location[] {
  return (binding.get(cellOf(location)) ?? []).map((cell) => movedTo(cell, location));
}

function primed(symbol: SymbolId): SymbolId {
  return `${symbol}′`;
}

function isPrimed(symbol: SymbolId): boolean {
  return symbol.endsWith("′");
}
