// Induction variables: those that a loop changes by the same constant in each round. Any one of them
// tells how many rounds have passed, and so the loop's test of `i` also bounds a `k` beside it.

import type { BlockGraph } from "../../../ir/blocks";
import type { Operand, VariableId } from "../../../ir/instructions";
import type { LoopOrder } from "../../../solvers/fixpoint";
import * as Integer from "../../domains/integer";
import { constantOf, type Bound } from "../../domains/interval";
import type { Definitions } from "./definitions";
import { relate } from "../transfer/differences";
import type { State } from "../state/state";
import { isIntegerOr, ofInteger } from "../state/value";

/** Every pair is related, so the cost is quadratic in this. */
const MAX_COUNTERS = 4;

/** At the loop's head, `current = start + rounds * stride`. */
export interface Counter {
  readonly current: Operand;
  readonly start: Operand;
  readonly stride: bigint;
}

/** By head, for the loops that have more than one. */
export function countersOf(
  definitions: Definitions,
  graph: BlockGraph,
  order: LoopOrder,
): Map<number, Counter[]> {
  const byHead = new Map<number, Counter[]>();
  for (const head of order.heads) {
    const isBack = graph.predecessors[head].map((block) => order.rank[block] >= order.rank[head]);
    const counters: Counter[] = [];
    for (const { target, sources } of definitions.ssa.phis[graph.blocks[head].first]) {
      const originals = sources.map((source) => definitions.original(source));
      const starts = new Set(originals.filter((_, edge) => !isBack[edge]));
      const nexts = originals.filter((_, edge) => isBack[edge]);
      const strides = new Set(nexts.map((next) => strideOf(target, next, definitions)));
      const [[start], [stride]] = [starts, strides];
      if (starts.size === 1 && strides.size === 1 && stride)
        counters.push({ current: operandOf(target), start: operandOf(start), stride });
    }
    if (counters.length > 1) byHead.set(head, counters.slice(0, MAX_COUNTERS));
  }
  return byHead;
}

/** Passes what the state knows about each counter on to the others. */
export function alignCounters(state: State, counters: readonly Counter[]): void {
  const isInteger = (operand: Operand): boolean => isIntegerOr(state.valueOf(operand), 0);
  const integerOf = (operand: Operand): Integer.Integer => state.valueOf(operand).integer;
  const usable = counters.filter(({ current, start }) => isInteger(current) && isInteger(start));

  // Plain bounds, since the distance that a counter has covered need not fit in 64 bits.
  let fewest = 0n;
  let most: bigint | undefined;
  for (const { current, start, stride } of usable) {
    const [from, to] = (stride > 0n ? [start, current] : [current, start]).map(integerOf);
    const length = stride > 0n ? stride : -stride;
    const least = roundsBetween(from.high, to.low, length);
    const greatest = roundsBetween(from.low, to.high, length);
    if (least !== undefined && least > fewest) fewest = least;
    if (greatest !== undefined && (most === undefined || greatest < most)) most = greatest;
  }
  // Then the loop fails before it gets here, which must not hide the code after it.
  if (most !== undefined && most < fewest) return;

  for (const counter of usable) {
    const { current, start, stride } = counter;
    const [down, up] = stride > 0n ? [fewest, most] : [most, fewest];
    const low = advance(integerOf(start).low, down, stride) ?? -Infinity;
    const high = advance(integerOf(start).high, up, stride) ?? Infinity;
    const value = Integer.meet(integerOf(current), Integer.range(low, high));
    if (!Integer.isEmpty(value)) state.refine(current, ofInteger(value));
    for (const other of usable) {
      const [ours, theirs] = [counter, other].map(({ start }) => constantOf(integerOf(start)));
      if (other.stride === stride && ours !== undefined && theirs !== undefined)
        relate(state, current, other.current, ours - theirs);
    }
  }
}

function roundsBetween(from: Bound, to: Bound, stride: bigint): bigint | undefined {
  return typeof from === "bigint" && typeof to === "bigint" ? (to - from) / stride : undefined;
}

function advance(start: Bound, rounds: bigint | undefined, stride: bigint): bigint | undefined {
  return typeof start === "bigint" && rounds !== undefined ? start + rounds * stride : undefined;
}

/** `next - current`, if that is a constant. */
function strideOf(
  current: VariableId,
  next: VariableId,
  definitions: Definitions,
): bigint | undefined {
  const step = definitions.instructionOf(next);
  if (step?.kind !== "binary" || (step.operator !== "+" && step.operator !== "-")) return undefined;
  const { operator, left, right } = step;
  if (definitions.nameOf(left) === current && right.kind === "integer")
    return operator === "+" ? right.value : -right.value;
  const isMirrored = operator === "+" && definitions.nameOf(right) === current;
  return isMirrored && left.kind === "integer" ? left.value : undefined;
}

function operandOf(variable: VariableId): Operand {
  return { kind: "variable", variable };
}
