// Context sensitivity under a budget. Each distinct input gets a context of its own, which covers
// sensitivity to the receiver and to the call site, until its procedure has had its share. Later
// inputs are made coarser step by step, so the total work stays linear in the program's size.

import type { Procedure, ProcedureId } from "../../../ir/program";
import type { Input } from "../results/activation";
import type { ContextEntry, ContextTable, Family } from "./context-table";
import { blurred, collapsed, inputKey, inputLeq, mergeInputs } from "../calls/inputs";
import { planOf } from "../plan/plan";
import { finiteBounds, thresholdsAround } from "../plan/thresholds";
import { forEachLeaf } from "../state/value";
import { widening } from "../state/value-lattice";

/** A procedure's share is this many instructions, within these bounds on the number of contexts. */
const INSTRUCTION_BUDGET = 1600;
const MIN_CONTEXTS = 4;
const MAX_CONTEXTS = 32;

/** A large input is slow to analyse, so each so many cells count as one more context. */
const CELLS_PER_CONTEXT = 6;

/** A procedure this small that calls nothing costs its callers a constant factor, and has no limit. */
const SMALL_LEAF = 24;

/** A recursion is followed exactly to this depth before its input is widened. */
const UNROLLED_DEPTH = 8;

export class ContextSelector {
  readonly overBudget = new Set<ProcedureId>();

  constructor(private readonly table: ContextTable) {}

  /** The context that answers for this one. Its input covers the one asked for, or that one collapsed. */
  select(asked: ContextEntry): ContextEntry {
    this.table.refresh(asked);
    asked.selected ??= this.choose(asked);
    return asked.selected;
  }

  private choose(asked: ContextEntry): ContextEntry {
    const { family, input } = asked;
    if (family.admitted < MIN_CONTEXTS || !family.procedure) return this.admit(asked);
    const budget = budgetOf(family.procedure);
    const open = openCalls(family);
    const isDeep = open.length >= UNROLLED_DEPTH;
    if (family.admitted < budget && !isDeep) return this.admit(asked);

    const widened = widenAgainstCaller(input, open, family.procedure);
    const candidates: [Input | undefined, number][] = [
      [widened, 2 * budget],
      [isDeep ? undefined : blurred(input, "signs"), 2 * budget],
      [isDeep && !widened ? undefined : blurred(input, "nothing"), 3 * budget],
    ];
    // Widening is what any recursion takes, and no sign of a spent budget.
    if (open.length === 0) this.overBudget.add(family.id);
    for (const [coarser, limit] of candidates) {
      const entry = coarser && this.table.entryFor(family.id, coarser);
      if (entry && entry.selected === entry) return entry;
      if (entry && !entry.selected && family.admitted < limit) return this.admit(entry);
    }
    return this.share(asked);
  }

  /** The last resort: one context without shape, which grows to cover whatever comes. */
  private share(asked: ContextEntry): ContextEntry {
    const { family } = asked;
    const input = collapsed(asked.input);
    asked.collapsed = true;
    if (family.shared && inputLeq(input, family.shared.input)) return family.shared;
    const grown = family.shared ? mergeInputs(family.shared.input, input, widening([])) : input;
    family.shared = this.table.entryFor(family.id, grown);
    return family.shared;
  }

  private admit(entry: ContextEntry): ContextEntry {
    entry.family.admitted += 1 + Math.floor(entry.cells / CELLS_PER_CONTEXT);
    entry.selected = entry;
    return entry;
  }
}

function budgetOf({ instructions }: Procedure): number {
  if (instructions.length <= SMALL_LEAF && instructions.every(({ kind }) => kind !== "call"))
    return Infinity;
  return Math.max(
    MIN_CONTEXTS,
    Math.min(MAX_CONTEXTS, Math.floor(INSTRUCTION_BUDGET / instructions.length)),
  );
}

/** The contexts of a procedure that are being analysed, innermost first. */
function openCalls({ active }: Family): ContextEntry[] {
  const open: ContextEntry[] = [];
  for (let context = active; context; context = context.outside) open.push(context);
  return open;
}

/** In a recursion: the input of the nearest open call with the same shape, widened to cover this one. */
function widenAgainstCaller(
  input: Input,
  open: readonly ContextEntry[],
  procedure: Procedure,
): Input | undefined {
  const shape = inputKey(input, "shape");
  const caller = open.find((context) => inputKey(context.input, "shape") === shape);
  if (!caller) return undefined;
  const limits = [
    ...planOf(procedure).limits.literals,
    ...thresholdsAround(unchangedBounds(caller.input, input)),
  ];
  const thresholds = limits.sort((left, right) => (left < right ? -1 : 1));
  return mergeInputs(caller.input, input, widening(thresholds));
}

/** An argument that a recursion passes on as it is, such as a length, is likely its limit. */
function unchangedBounds(outer: Input, inner: Input): bigint[] {
  const boundsOf = ({ parameters }: Input): bigint[] => {
    const bounds: bigint[] = [];
    for (const parameter of parameters) {
      forEachLeaf(parameter, ({ integer, length }) =>
        bounds.push(...finiteBounds(integer), ...finiteBounds(length)),
      );
    }
    return bounds;
  };
  const kept = new Set(boundsOf(inner));
  return boundsOf(outer).filter((bound) => kept.has(bound));
}
