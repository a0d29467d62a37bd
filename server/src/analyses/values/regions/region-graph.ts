// The regions of a program, kept up to date by change propagation. A region is solved when it is first
// asked, and again when something that it read has changed: a body, a signature, or another's output.

import type { ProcedureId } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { Agenda } from "../../../solvers/incremental/agenda";
import type { Reader } from "../../../solvers/incremental/modifiable";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { ContextEntry, Surroundings } from "../contexts/context-table";
import { Tabulation } from "../contexts/tabulation";
import type { Query, Trace, TraceStore } from "../contexts/traces";
import { weightOf, type Linker } from "../linkage/linker";
import { Region } from "./region";

/** A `split` program has a region for each call that enters no recursion from inside. */
export type Division = "split" | "whole";

/** All regions together may weigh this many times what the program does. */
const MAX_REPETITION = 6;
/** And this much more. Code like a balanced tree repeats 14 times, and may be most of a mid-sized program. */
const SLACK = 60_000;

/**
 * What a region weighs more if it needs the fallback. A hard recursion has a way in for each class,
 * and each would spend a budget of its own, so only a large program can afford some.
 */
const FALLBACK_WEIGHT = 2 * SLACK;

/** No budget spans regions, so their number could grow exponentially with the depth of calls. */
export class TooManyRegions extends Error {}

/** It gives a region that must be solved before it can go on, or just pauses. */
type Solving = Generator<Region | undefined, void, void>;

export class RegionGraph {
  /** Those without a valid result. One that nothing waits for stays so, and is soon removed. */
  readonly unsolved = new Set<Region>();
  private readonly regions = new Map<string, Region>();
  private readonly agenda = new Agenda<Region>(({ height }) => height);
  private weight = 0;

  constructor(
    readonly division: Division,
    private readonly budgetScale: number,
    private readonly linker: Linker,
    private readonly traces: TraceStore,
    private readonly onChange: (region: Region) => void,
  ) {}

  get all(): Iterable<Region> {
    return this.regions.values();
  }

  regionOf(key: string, queries: readonly Query[]): Region {
    return cached(this.regions, key, () => {
      const region = new Region(key, queries);
      this.unsolved.add(region);
      this.onChange(region);
      return region;
    });
  }

  /** Callees go first, so a caller is solved again only if an output has changed. */
  *propagate(log: WorkLog): Work<void> {
    this.agenda.recover();
    for (let region = this.agenda.next(); region; region = this.agenda.next()) {
      this.invalidate(region);
      // If all that asked it are stale too, they may no longer want it. Its procedure may be gone.
      if (region.output.hasReaders) yield* this.require(region, log);
    }
  }

  invalidate(region: Region): void {
    this.agenda.remove(region);
    this.unsolved.add(region);
    region.asks = region.calls = [];
    this.onChange(region);
  }

  /** The stack is explicit, since call chains can be deeper than JavaScript's own. */
  *require(region: Region, log: WorkLog): Work<void> {
    const stack = this.isSolved(region) ? [] : [this.solve(region, log)];
    while (stack.length > 0) {
      const { done, value: callee } = stack[stack.length - 1].next();
      if (done) stack.pop();
      if (callee) stack.push(this.solve(callee, log));
      yield;
    }
  }

  remove(region: Region): void {
    this.agenda.remove(region);
    this.regions.delete(region.key);
    this.unsolved.delete(region);
    this.account(region, []);
  }

  checkWeight(): void {
    const limit = MAX_REPETITION * this.linker.weight + SLACK;
    if (this.division === "split" && this.weight > limit) throw new TooManyRegions();
  }

  private isSolved(region: Region): boolean {
    return !this.unsolved.has(region) && !this.agenda.isStale(region);
  }

  private *solve(region: Region, log: WorkLog): Solving {
    const reader = this.agenda.begin(region, log);
    const tabulation = new Tabulation(this.surroundingsOf(region, reader), log);
    const asked = new Map<string, Region>();
    const roots: ContextEntry[] = [];
    for (const root of region.queries) {
      const work = tabulation.solve(root);
      let step = work.next();
      while (!step.done) {
        const callee = step.value && this.regionOf(step.value.key, [step.value]);
        if (!callee || !this.isSolved(callee)) yield callee;
        if (callee) asked.set(callee.key, callee);
        step = work.next(callee?.output.read(reader));
      }
      roots.push(step.value);
    }

    region.adopt(tabulation, roots, asked);
    this.account(region, [...tabulation.traces]);
    this.agenda.end(region);
    this.unsolved.delete(region);
    this.onChange(region);
    this.checkWeight();
  }

  private surroundingsOf({ queries }: Region, reader: Reader): Surroundings {
    const linkage = this.linker.linkageFor(reader);
    const recursionOf = (id: ProcedureId): string | undefined => linkage.signatureOf(id)?.recursion;
    const isForeign = (id: ProcedureId): boolean => {
      const root = queries[0].procedure;
      const recursion = recursionOf(root);
      return id !== root && (recursion === undefined || recursion !== recursionOf(id));
    };
    return {
      linkage,
      traces: this.traces,
      budgetScale: this.budgetScale,
      procedureOf: (id) => this.linker.procedureOf(id, reader),
      isForeign: this.division === "split" ? isForeign : () => false,
    };
  }

  /** Replaces the traces that a region keeps alive. */
  private account(region: Region, traces: readonly Trace[]): void {
    for (const trace of traces) this.traces.retain(trace);
    for (const trace of region.traces) this.traces.release(trace);
    this.weight += weightOfContexts(traces) - weightOfContexts(region.traces);
    region.traces = traces;
  }
}

/** A context counts once, however many rounds it took. */
function weightOfContexts(traces: readonly Trace[]): number {
  const weights = new Map(traces.map(({ query, procedure }) => [query.key, weightOf(procedure)]));
  const extra = traces.some(({ query }) => query.input.isFallback) ? FALLBACK_WEIGHT : 0;
  return [...weights.values()].reduce((sum, weight) => sum + weight, extra);
}
