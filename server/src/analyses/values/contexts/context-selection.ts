// Context sensitivity under a budget. Each distinct input gets a context of its own, which covers
// sensitivity to the receiver and to the call site, until its procedure has had its share. Later
// inputs are made coarser step by step, so the total work stays linear in the program's size.

import type { Procedure, ProcedureId } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { blurred, collapsed, withOrderOnly } from "../calls/inputs";
import { mergeSnapshots, snapshotKey, snapshotLeq } from "../calls/snapshots";
import type { Linkage } from "../linkage/linkage";
import { planOf } from "../plan/plan";
import { finiteBounds, thresholdsAround } from "../plan/thresholds";
import type { Input } from "../results/activation";
import { forEachLeaf } from "../state/value";
import type { ContextEntry, ContextTable, Family } from "./context-table";

/** A procedure's share is this many instructions, within these bounds on the number of contexts. */
const INSTRUCTION_BUDGET = 1600;
const MIN_CONTEXTS = 4;
const MAX_CONTEXTS = 32;

/** A large input is slow to analyse, so each so many cells count as one more context. */
const CELLS_PER_CONTEXT = 6;

/** A procedure this small that calls nothing costs its callers a constant factor, and has no limit. */
const SMALL_LEAF = 24;

/** A recursion on constants is followed exactly for this many calls. */
const UNROLLED_CALLS = 8;
/** The most shapes of input that recursive calls of one procedure are told apart by. */
const MAX_SHAPES = 4;
/** After this many widenings of an input, no thresholds are tried, and relations keep only an order. */
const THRESHOLD_WIDENINGS = 3;

/** The work that a recursion may take: this much, and more for each instruction that it reaches. */
const RECURSION_BUDGET = 6000;
const BUDGET_PER_INSTRUCTION = 20;

/** The state of one recursion, in one run. */
interface Recursion {
  readonly members: Set<Family>;
  /** What is left of its budget. */
  balance: number;
  /** The context through which it was last entered from outside. */
  head: ContextEntry | undefined;
  /** By procedure and shape: the widest context that calls from inside have been given. */
  readonly widest: Map<Family, Map<string, ContextEntry>>;
}

export class ContextSelector {
  private readonly recursions = new Map<string, Recursion>();
  /** The contexts that answer for others because a budget was spent. */
  private readonly standIns = new Set<ContextEntry>();

  constructor(
    private readonly table: ContextTable,
    private readonly linkage: Linkage,
  ) {}

  /** The context that answers for this one. Its input covers the one asked for, or that one collapsed. */
  select(asked: ContextEntry): ContextEntry {
    this.table.refresh(asked);
    asked.selected ??= this.choose(asked);
    return asked.selected;
  }

  /** Takes the cost of one round of a context out of its recursion's budget. */
  charge({ family }: ContextEntry, cost: number): void {
    const recursion = this.recursionOf(family);
    if (recursion) recursion.balance -= cost;
  }

  isExhausted({ family }: ContextEntry): boolean {
    return (this.recursionOf(family)?.balance ?? 0) < 0;
  }

  /** Call it once the reached contexts are marked: what only a loop's early rounds asked does not count. */
  overBudget(): Set<ProcedureId> {
    const reached = [...this.standIns].filter(({ reachedFrom }) => reachedFrom);
    return new Set(reached.map(({ procedure }) => procedure));
  }

  private choose(asked: ContextEntry): ContextEntry {
    const { procedure } = asked.family;
    const recursion = this.recursionOf(asked.family);
    if (!procedure) return this.admit(asked);
    if (!recursion) return this.chooseWithinShare(asked, procedure);
    if (recursion.balance < 0) return this.share(asked);
    if (recursion.head?.status === "active") return this.chooseInside(recursion, asked, procedure);

    // While there is work to spare, one call from outside does not blur the next.
    if (recursion.balance > RECURSION_BUDGET / 2) recursion.widest.clear();
    recursion.head = this.chooseWithinShare(asked, procedure);
    return recursion.head;
  }

  private chooseWithinShare(asked: ContextEntry, procedure: Procedure): ContextEntry {
    const { family, input } = asked;
    if (family.admitted < MIN_CONTEXTS) return this.admit(asked);
    const share = shareOf(procedure);
    if (family.admitted < share) return this.admit(asked);

    const steps = [
      { keep: "order", limit: 2 * share },
      { keep: "nothing", limit: 3 * share },
    ] as const;
    for (const { keep, limit } of steps) {
      const entry = this.table.entryFor(family.id, blurred(input, keep));
      if (!entry.selected && family.admitted < limit) this.admit(entry);
      if (entry.selected !== entry) continue;
      this.standIns.add(entry);
      return entry;
    }
    return this.share(asked);
  }

  /** One context for each shape, which is widened until it covers all calls of that shape. */
  private chooseInside(
    recursion: Recursion,
    asked: ContextEntry,
    procedure: Procedure,
  ): ContextEntry {
    const { family, input } = asked;
    const shape = snapshotKey(input, "shape");
    const { active } = family;
    if (active && snapshotKey(active.input, "shape") === shape && snapshotLeq(input, active.input))
      return active;

    const widest = cached(recursion.widest, family, () => new Map<string, ContextEntry>());
    const key = widest.has(shape) || widest.size < MAX_SHAPES ? shape : "";
    const previous = widest.get(key);
    if (previous && snapshotLeq(input, previous.input)) return previous;

    let entry = asked;
    if (previous && !(family.admitted <= UNROLLED_CALLS && isConstant(input))) {
      const isPatient = previous.widenings < THRESHOLD_WIDENINGS;
      const thresholds = isPatient
        ? thresholdsFor(procedure, previous.input, input, recursion.head)
        : thresholdsAround(boundsOf(recursion.head?.input));
      const widened = mergeSnapshots(previous.input, input, thresholds);
      entry = this.table.entryFor(family.id, isPatient ? widened : withOrderOnly(widened));
      entry.widenings = previous.widenings + 1;
    }
    widest.set(key, entry);
    return entry.selected ? entry : this.admit(entry);
  }

  /** The last resort: one context without shape, which grows to cover whatever comes. */
  private share(asked: ContextEntry): ContextEntry {
    const { family } = asked;
    const input = blurred(collapsed(asked.input), "nothing");
    asked.collapsed = true;
    if (!family.shared || !snapshotLeq(input, family.shared.input)) {
      const grown = family.shared ? mergeSnapshots(family.shared.input, input, []) : input;
      family.shared = this.table.entryFor(family.id, grown);
      this.standIns.add(family.shared);
    }
    return family.shared;
  }

  private admit(entry: ContextEntry): ContextEntry {
    entry.family.admitted += 1 + Math.floor(entry.cells / CELLS_PER_CONTEXT);
    entry.selected = entry;
    return entry;
  }

  private recursionOf(family: Family): Recursion | undefined {
    const name = this.linkage.signatureOf(family.id)?.recursion;
    if (name === undefined) return undefined;
    const recursion = cached(this.recursions, name, (): Recursion => ({
      members: new Set<Family>(),
      balance: RECURSION_BUDGET,
      head: undefined,
      widest: new Map(),
    }));
    if (!recursion.members.has(family)) {
      recursion.members.add(family);
      recursion.balance += BUDGET_PER_INSTRUCTION * (family.procedure?.instructions.length ?? 0);
    }
    return recursion;
  }
}

function shareOf({ instructions }: Procedure): number {
  if (instructions.length <= SMALL_LEAF && instructions.every(({ kind }) => kind !== "call"))
    return Infinity;
  return Math.max(
    MIN_CONTEXTS,
    Math.min(MAX_CONTEXTS, Math.floor(INSTRUCTION_BUDGET / instructions.length)),
  );
}

/** As in `factorial(5)`. */
function isConstant({ parameters, memory }: Input): boolean {
  return memory.size === 0 && parameters.every(({ integer }) => integer.low >= integer.high);
}

/** An argument that a recursion passes on as it is, such as a length, is likely its limit; and so is one that it starts with. */
function thresholdsFor(
  procedure: Procedure,
  outer: Input,
  inner: Input,
  head: ContextEntry | undefined,
): bigint[] {
  const kept = new Set(boundsOf(inner));
  const unchanged = thresholdsAround(boundsOf(outer).filter((bound) => kept.has(bound)));
  const limits = [...planOf(procedure).limits.literals, ...unchanged, ...boundsOf(head?.input)];
  return limits.sort((left, right) => (left < right ? -1 : 1));
}

function boundsOf(input: Input | undefined): bigint[] {
  const bounds: bigint[] = [];
  for (const parameter of input?.parameters ?? []) {
    forEachLeaf(parameter, ({ integer, length }) =>
      bounds.push(...finiteBounds(integer), ...finiteBounds(length)),
    );
  }
  return bounds;
}
