// What a callee's relations mean to its caller.
//
// A symbol of the callee either is one that the caller has: an argument, a location that was not
// written, or one as it was on entry. Or it is new, and gets a prime: the result, a new cell, a
// location as it is now. The two sides' relations are met, and then the primed symbols move in.

import type { Operand, VariableId } from "../../../ir/instructions";
import { interned, isAmong, memoized } from "../../../solvers/names";
import * as Holes from "../../domains/holes";
import type { Interval } from "../../domains/interval";
import { Box } from "../../domains/relational/box";
import type { SymbolId } from "../../domains/relational/linear";
import type { CallEdge, Outcome } from "../results/activation";
import {
  anyCovers,
  cellOf,
  inside,
  isInherited,
  movedTo,
  type Cell,
  type Location,
} from "../state/cells";
import type { MoveList } from "../state/moves";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import {
  NULL_ELEMENTS,
  addressOf,
  meaningOf,
  nameSlot,
  withSlot,
  type Address,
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
  /** The same in the caller's. */
  readonly overwritten: readonly Location[];
}

const NO_INTERVALS: ReadonlyMap<SymbolId, Interval> = new Map();

/**
 * Call it before the values are pasted. Gives the intervals that it has found for what is new, or
 * nothing if the state cannot have this outcome.
 */
export function returnRelations(
  state: State,
  call: Return,
): ReadonlyMap<SymbolId, Interval> | undefined {
  const { relations } = call.outcome;
  if (relations.isTop && (state.relations.isTop || call.writes.length === 0)) return NO_INTERVALS;

  const ours = state.box();
  const callee = storeOf(call.outcome);
  const theirs = callee.box();
  const box = new Box((symbol) =>
    isPrimed(symbol) ? theirs.extentOf(unprimed(symbol)) : ours.extentOf(symbol),
  );
  const translated = relations.assign(
    inCallersNames(state, callee, call, box),
    () => false,
    theirs,
  );
  const met = translated.isTop ? state.relations : state.relations.meet(translated, box);
  if (!met) return undefined;

  const moves = arrivals(state, call);
  const found = new Map<SymbolId, Interval>();
  moves.forEach((sources, symbol) => {
    if (sources.length === 1 && isAmong(box.narrowed, sources[0]))
      found.set(symbol, box.rangeOf(sources[0]));
  });
  const stays = (symbol: SymbolId): boolean =>
    !isPrimed(symbol) && !anyCovers(call.overwritten, meaningOf(symbol).address.slot);
  const narrowed = box.narrowed.filter((symbol) => !isPrimed(symbol));
  state.adopt(met.assign(moves, stays, box), box, narrowed);
  return found;
}

function inCallersNames(state: State, callee: Store, call: Return, box: Box): MoveList {
  const names: MoveList = new Map();
  for (const symbol of call.outcome.relations.symbols) {
    const { measure, address } = meaningOf(symbol);
    const isArgument = address.kind === "name" && address.name !== RESULT;
    const actual = isArgument ? call.actuals[address.name] : undefined;
    if (actual?.kind === "integer") {
      box.narrow(primed(symbol), measure.of(state.valueOf(actual)));
      names.set(primed(symbol), [symbol]);
    } else if (isNew(address, call)) {
      names.set(primed(symbol), [symbol]);
    } else {
      const same = actual
        ? state.slotsOf(actual).map((root) => inside(root, address.path))
        : oldSlots(address, call);
      for (const one of same) {
        // The callee may count an array's holes from a later index than the caller does.
        const isLargerSet =
          measure === NULL_ELEMENTS &&
          Holes.hasIndexBelow(state.read(one).holes, callee.read(address.slot).holes.start);
        if (!isLargerSet) names.set(withSlot(symbol, one), [symbol]);
      }
    }
  }
  return names;
}

/** What a callee knows of one cell is true of the caller's only if that is the very cell. */
function oldSlots({ kind, slot }: Address, call: Return): readonly Slot[] {
  const location = kind === "entry" ? slot.slice(1) : slot;
  return call.exact.has(cellOf(location)) ? inCaller(call, location) : [];
}

/** Where the primed symbols go. A cell that may not be the one written keeps its old integers too. */
function arrivals(state: State, call: Return): MoveList {
  const moves: MoveList = new Map();
  const arrive = (symbol: SymbolId): void => {
    const { slot, kind, root, path } = meaningOf(symbol).address;
    const isResult = kind === "name";
    const isStrong = isResult || !isInherited(slot) || call.exact.has(root);
    for (const to of isResult ? [inside(nameSlot(call.target), path)] : inCaller(call, slot)) {
      const ours = withSlot(symbol, to);
      moves.set(ours, isStrong ? [primed(symbol)] : [ours, primed(symbol)]);
    }
  };
  for (const symbol of call.outcome.relations.symbols)
    if (isNew(meaningOf(symbol).address, call)) arrive(symbol);
  if (call.writes.length === 0) return moves;

  const inCallee = new Map<Cell, Cell>();
  for (const written of call.writes) {
    const name = cellOf(written);
    if (!call.exact.has(name)) call.binding.get(name)?.forEach((cell) => inCallee.set(cell, name));
  }
  for (const symbol of inCallee.size > 0 ? state.relations.symbols : []) {
    const { root, path } = meaningOf(symbol).address;
    const name = inCallee.get(root);
    const slot = name === undefined ? undefined : inside(name, path);
    if (slot !== undefined && isNew(addressOf(slot), call)) arrive(withSlot(symbol, slot));
  }
  return moves;
}

function isNew({ slot, kind, name }: Address, { writes }: Return): boolean {
  if (kind !== "memory") return kind === "name" && name === RESULT;
  return !isInherited(slot) || anyCovers(writes, slot);
}

function inCaller({ binding }: Pick<CallEdge, "binding">, location: Location): readonly Location[] {
  const cell = cellOf(location);
  const cells = binding.get(cell) ?? [];
  return cell === location ? cells : cells.map((ours) => movedTo(ours, location));
}

export function allInCaller(
  edge: Pick<CallEdge, "binding">,
  locations: readonly Location[],
): readonly Location[] {
  if (locations.length === 1) return inCaller(edge, locations[0]);
  const all: Location[] = [];
  for (const location of locations) for (const ours of inCaller(edge, location)) all.push(ours);
  return all;
}

const PRIME = "´";

const primed = memoized((symbol: SymbolId): SymbolId => interned(symbol + PRIME));
const unprimed = memoized((symbol: SymbolId): SymbolId => interned(symbol.slice(0, -1)));

function isPrimed(symbol: SymbolId): boolean {
  return symbol[symbol.length - 1] === PRIME;
}
