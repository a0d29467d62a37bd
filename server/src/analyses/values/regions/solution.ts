// The analysis of a program under one division into regions: which regions are roots, which of the
// others those lead to, and which are no longer wanted.

import type { ProcedureId, Program } from "../../../ir/program";
import { sameItems } from "../../../solvers/collections";
import { Reachability } from "../../../solvers/incremental/reachability";
import type { Work } from "../../../solvers/work";
import type { WorkLog } from "../../../solvers/work-log";
import type { Query, TraceStore } from "../contexts/traces";
import type { Linker } from "../linkage/linker";
import { START } from "../results/program-values";
import type { Region } from "./region";
import { RegionGraph, type Division } from "./region-graph";
import { Unreached } from "./unreached";

/** In a program that is not split, the one region for all that the entry does not reach. */
const UNREACHED = "<unreached>";

export class Solution {
  private readonly graph: RegionGraph;
  private readonly unreached: Unreached;
  private readonly roots = new Map<ProcedureId, Region>();
  /** By calls from the entry: this code really runs. */
  private readonly reached = new Reachability<Region>(({ calls }) => calls);
  /** By calls from any root: later phases see these. */
  private readonly called = new Reachability<Region>(({ calls }) => calls);
  /** Also by the questions of a loop's early rounds: these must be kept. */
  private readonly asked = new Reachability<Region>(({ asks }) => asks);
  /** What has changed since the last update that was finished. */
  private readonly changedRegions = new Set<Region>();
  private readonly changedRoots = new Set<ProcedureId>();

  constructor(
    division: Division,
    budgetScale: number,
    linker: Linker,
    traces: TraceStore,
    private readonly publish: (region: Region) => void,
  ) {
    this.graph = new RegionGraph(division, budgetScale, linker, traces, (region) =>
      this.regionChanged(region),
    );
    this.unreached = new Unreached(linker, traces);
    this.unreached.queries.watch((id) => this.changedRoots.add(id));
  }

  *update(program: Program, start: Query | undefined, log: WorkLog): Work<void> {
    yield* this.graph.propagate(log);
    yield* this.followEntry(start, log);
    // These come last, so that they cannot use up the budget of the code that really runs.
    yield* this.followUnreached(program, log);
    this.collect();
    this.graph.checkWeight();
  }

  dispose(): void {
    this.unreached.dispose();
    for (const region of this.graph.all) {
      region.isCalled = false;
      this.graph.remove(region);
      this.publish(region);
    }
  }

  private *followEntry(start: Query | undefined, log: WorkLog): Work<void> {
    const root = start && this.graph.regionOf(start.key, [start]);
    this.setRoot(START, root);
    if (root) yield* this.graph.require(root, log);
    for (const region of this.reached.settle()) this.changedRegions.add(region);
    for (const region of this.changedRegions) {
      region.isReached = this.reached.has(region);
      this.unreached.note(region);
    }
  }

  private *followUnreached(program: Program, log: WorkLog): Work<void> {
    yield* this.unreached.update(log);
    if (this.graph.division === "whole") this.gatherUnreached(program);
    else this.separateUnreached();
    this.changedRoots.clear();
    for (const region of this.graph.unsolved) {
      if (region.isRoot) yield* this.graph.require(region, log);
    }
  }

  private separateUnreached(): void {
    for (const id of this.changedRoots) {
      const query = this.unreached.queries.get(id);
      this.setRoot(id, query && this.graph.regionOf(query.key, [query]));
    }
  }

  private gatherUnreached({ procedures }: Program): void {
    const queries = [...procedures.keys()].flatMap((id) => this.unreached.queries.get(id) ?? []);
    const region = this.graph.regionOf(UNREACHED, queries);
    if (!sameItems(region.queries, queries)) this.graph.invalidate(region);
    region.queries = queries;
    this.setRoot(UNREACHED, region);
  }

  private setRoot(id: ProcedureId, region: Region | undefined): void {
    const old = this.roots.get(id);
    if (old === region) return;
    const reachabilities = [this.called, this.asked, ...(id === START ? [this.reached] : [])];
    if (old) {
      old.isRoot = false;
      for (const reachability of reachabilities) reachability.release(old);
      this.changedRegions.add(old);
      this.roots.delete(id);
    }
    if (region) {
      region.isRoot = true;
      for (const reachability of reachabilities) reachability.retain(region);
      this.changedRegions.add(region);
      this.roots.set(id, region);
    }
  }

  private regionChanged(region: Region): void {
    this.changedRegions.add(region);
    this.reached.edgesChanged(region);
    this.called.edgesChanged(region);
    this.asked.edgesChanged(region);
  }

  private collect(): void {
    const flipped = [...this.called.settle(), ...this.asked.settle()];
    for (const region of new Set([...this.changedRegions, ...flipped])) {
      region.isCalled = this.called.has(region);
      if (!this.asked.has(region)) this.graph.remove(region);
      this.publish(region);
    }
    this.changedRegions.clear();
  }
}
