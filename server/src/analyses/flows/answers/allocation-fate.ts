// How far an allocated cell can get. Within each context this asks only what may ever point to
// what; the cell is followed down into the callees that get it, and up to the callers if it outlives
// the call.

import type { NodeId } from "../../../ir/instructions";
import type { ProcedureId } from "../../../ir/program";
import { append } from "../../../solvers/collections";
import {
  UNKNOWN,
  cellOf,
  forEachLeaf,
  has,
  isInherited,
  kindOf,
  oldName,
  type Cell,
  type Context,
  type ProgramValues,
  type Value,
} from "../../values";
import type { Fate } from "../flows";

/** Stands for whatever an unknown pointer points to. */
const OUTSIDE: Cell = "?§heap";

export function fateOf(values: ProgramValues, procedure: ProcedureId, node: NodeId): Fate {
  const pending = new Map<Context, Set<Cell>>();
  const queue: [Context, Cell][] = [];
  const follow = (context: Context, cell: Cell): void => {
    const cells = pending.get(context) ?? new Set<Cell>();
    if (!cells.has(cell)) queue.push([context, cell]);
    pending.set(context, cells.add(cell));
  };
  for (const context of values.contextsOf(procedure)) {
    const cell = context.activation.steps[node]?.access?.locations[0];
    if (cell) follow(context, cell);
  }

  let fate: Fate = "local";
  for (const [context, cell] of queue) {
    if (context.input.isFallback) {
      // Its store does not tell who holds what.
      if ([...context.input.memory.keys()].some((one) => kindOf(one) === "global")) return "global";
      fate = "caller";
      continue;
    }
    const isThisCell = (other: Cell): boolean => other === cell || other === oldName(cell);
    const holders = holdersOf(context, cell);
    if ([...holders].some((holder) => kindOf(holder) === "global")) return "global";
    if (holders.has(OUTSIDE)) fate = "caller";
    context.activation.calls.forEach(({ binding }, call) => {
      for (const [inner, outers] of binding) {
        const isPassed = isInherited(inner) && outers.some(isThisCell);
        if (isPassed) follow(context.callees[call], inner);
      }
    });
    for (const [own, out] of context.activation.exported) {
      if (!isThisCell(own)) continue;
      fate = "caller";
      for (const { caller, call } of values.callersOf(context)) {
        if (values.isReached(context) && !values.isReached(caller)) continue;
        const bound = caller.activation.calls[call].binding.get(out) ?? [];
        for (const outer of bound) follow(caller, outer);
      }
    }
  }
  return fate;
}

/** The cells from which a cell can be reached at some time during a context's run. */
function holdersOf({ activation, callees }: Context, cell: Cell): Set<Cell> {
  const pointedToBy = new Map<Cell, Cell[]>();
  const add = (
    holders: readonly Cell[],
    value: Value,
    rename = (one: Cell): readonly Cell[] => [one],
  ): void =>
    forEachLeaf(value, ({ targets }) => {
      for (const target of targets.flatMap((location) => rename(cellOf(location)))) {
        for (const holder of holders) append(pointedToBy, target, holder);
      }
    });

  for (const [holder, { content }] of activation.input.memory) add([holder], content);
  activation.steps.forEach((step, node) => {
    const { kind } = activation.ssa.instructions[node];
    if (!step || kind === "load") return;
    const holders = (step.access?.locations ?? []).map(cellOf);
    const isLost =
      step.callsUnknown ||
      (kind === "store" && step.operands.length > 1 && has(step.operands[0], UNKNOWN));
    if (isLost) for (const operand of step.operands) add([OUTSIDE], operand);
    const content = kind === "store" ? step.result : step.access?.content;
    if (content) add(holders, content);
  });
  activation.calls.forEach(({ binding }, index) => {
    const rename = (inner: Cell): readonly Cell[] => binding.get(inner) ?? [];
    for (const { memory } of callees[index].activation.output.outcomes) {
      for (const [inner, { content }] of memory) add(rename(inner), content, rename);
    }
  });

  const holders = new Set([cell]);
  for (const held of holders) {
    holders.add(oldName(held));
    for (const holder of pointedToBy.get(held) ?? []) holders.add(holder);
  }
  return holders;
}
