// The contexts of calls inside a recursion.

import { cached } from "../../../solvers/collections";
import { blurred, blurredValue, withOrderOnly } from "../calls/inputs";
import { mergeOutputs } from "../calls/outputs";
import { mergeSnapshots, snapshotKey, snapshotLeq } from "../calls/snapshots";
import { planOf } from "../plan/plan";
import { finiteBounds, thresholdsAround } from "../plan/thresholds";
import type { Input, Output } from "../results/activation";
import { forEachLeaf } from "../state/value";
import type { ContextEntry, ContextTable, Family } from "./context-table";

/** A recursion on constants is followed exactly for this many calls. */
const UNROLLED_CALLS = 8;
/** The most shapes of input that calls of one procedure are told apart by. */
const MAX_SHAPES = 4;
/** After this many widenings of an input, few thresholds are tried, and relations keep only an order. */
const THRESHOLD_WIDENINGS = 3;
/**
 * A cycle is widened at its head, and a long one also every so many calls. Bounds that the head would
 * give up anyway then do not travel all the way round, in each round and after each edit.
 */
const WIDENING_DISTANCE = 32;

/** Some procedures that may call one another, in one tabulation. */
export class Recursion {
  /** How many of its contexts are active. */
  private depth = 0;
  /** The context through which it was last entered from outside. */
  private head: ContextEntry | undefined;
  /** By procedure and shape: the widest context that calls from inside have been given. */
  private readonly widest = new Map<Family, Map<string, ContextEntry>>();

  constructor(private readonly table: ContextTable) {}

  get isRunning(): boolean {
    return this.head?.status === "active";
  }

  /** Whether the round that has just ended is to hand on only the signs of its output. */
  get isAtWideningPoint(): boolean {
    return (this.depth + 1) % WIDENING_DISTANCE === 0;
  }

  /** While there is work to spare, one call from outside does not blur the next. */
  enter(head: ContextEntry, hasWorkToSpare: boolean): void {
    this.head = head;
    head.successor = undefined;
    if (hasWorkToSpare) this.widest.clear();
  }

  /** Starts a round of a context. */
  descend(): void {
    this.depth++;
  }

  ascend(): void {
    this.depth--;
  }

  /** One context for each shape, which is widened until it covers all calls of that shape. */
  contextFor(asked: ContextEntry): ContextEntry {
    const { family, input } = asked;
    const shape = snapshotKey(input, "shape");
    const { active } = family;
    const isLikeCaller = active && snapshotKey(active.input, "shape") === shape;
    if (isLikeCaller && snapshotLeq(input, active.input)) return active;

    const widest = cached(this.widest, family, () => new Map<string, ContextEntry>());
    const key = widest.has(shape) || widest.size < MAX_SHAPES ? shape : "";
    const previous = widest.get(key);
    if (previous && snapshotLeq(input, previous.input)) return previous;

    const isUnrolled = family.admitted <= UNROLLED_CALLS && isConstant(input);
    const entry = previous && !isUnrolled ? this.widened(previous, input) : asked;
    widest.set(key, entry);
    return entry;
  }

  /** Its limits are likely those that it started with, or passes on as they are, or compares with. */
  private widened(previous: ContextEntry, input: Input): ContextEntry {
    const { id, procedure } = previous.family;
    const isPatient = previous.widenings < THRESHOLD_WIDENINGS;
    const now = new Set(boundsOf(input));
    const unchanged = isPatient ? boundsOf(previous.input).filter((bound) => now.has(bound)) : [];
    const thresholds = [
      ...thresholdsAround([...boundsOf(this.head?.input), ...unchanged]),
      ...(isPatient ? planOf(procedure).limits.literals : []),
    ].sort((left, right) => (left < right ? -1 : 1));

    const wider = mergeSnapshots(previous.input, input, thresholds);
    const entry = this.table.entryFor(id, isPatient ? wider : withOrderOnly(wider));
    entry.widenings = previous.widenings + 1;
    // A wider input gives at least what the last one did, so there is no need to start from nothing.
    if (entry.status === "new") entry.assumed = mergeOutputs(entry.assumed, previous.assumed);
    // Nor to finish the last one, unless its callers are to get the sharper answer.
    const isWorthFinishing = previous === this.head || !haveSameSigns(previous.input, entry.input);
    if (!isWorthFinishing && entry !== previous && !entry.successor) previous.successor = entry;
    return entry;
  }
}

export function withSignsOnly(output: Output): Output {
  const outcomes = output.outcomes.map((outcome) => ({
    ...outcome,
    ...blurred(outcome, "order"),
    result: blurredValue(outcome.result, "order"),
  }));
  return { ...output, outcomes };
}

/** A base case often lies at 0, and then `fib(n) > 0` holds only in a context that leaves it out. */
function haveSameSigns(left: Input, right: Input): boolean {
  return left.parameters.every(
    ({ integer }, at) => integer.sign === right.parameters[at].integer.sign,
  );
}

/** As in `factorial(5)`. */
function isConstant({ parameters, memory }: Input): boolean {
  return memory.size === 0 && parameters.every(({ integer }) => integer.low >= integer.high);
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
