// What the trials so far have reached, and how near they came to the rest. It tells the search which
// inputs are worth varying: those that did something new, or came nearer (Korel 1990).

import type { ProgramPoint } from "../../interpreter/failure";
import type { Step } from "../../interpreter/frame";
import type { Effect, Observer } from "../../interpreter/observer";
import type { ArrayCell } from "../../interpreter/values";
import type { Instruction, NodeId } from "../../ir/instructions";
import type { Procedure, ProcedureId } from "../../ir/program";
import { append, cached } from "../../solvers/collections";
import type { Goal } from "../goals";
import { wasStopped, type Trial } from "../trial";

/** From most to least: went a new way, came nearer to one, or did known things differently. */
export type News = "way" | "nearer" | "variation" | undefined;

/** One of the two ways that an instruction can go: true or false, below an array or above it. */
class Way {
  /** In the run at hand: how often it was taken, and by how little it was missed. */
  hits = 0;
  distance = Infinity;
  /** The last miss was the nearest yet, so a longer run might hit. */
  isClosingIn = false;
  /** Over all runs: a bit for each order of magnitude that `hits` has had, and the least distance. */
  counts = 0;
  record = Infinity;
}

type Title = Way | "most ways";

class Probe {
  readonly ways = [new Way(), new Way()];
  isTouched = false;
  /** In how many runs the instruction was completed. */
  runs = 0;

  constructor(readonly instruction: Instruction) {}
}

/** A run came nearer to a way than the champion before it: by `gained`, with `left` to go. */
export interface Approach {
  readonly from: Trial;
  readonly to: Trial;
  readonly gained: number;
  readonly left: number;
}

const COMPARISONS: ReadonlySet<string> = new Set(["==", "!=", "<", "<=", ">", ">="]);

export class Coverage implements Observer {
  /**
   * For each way that no run has taken, the run that came nearest. Failures often need several rare
   * things at once, so the run that took the most ways is a champion too.
   */
  readonly champions = new Map<Title, Trial>();
  /** For each way that has been taken, the shortest input that takes it. */
  readonly holders = new Map<Title, Trial>();
  readonly approaches: Approach[] = [];
  private mostWays = 0;
  private readonly aims = new Map<ProcedureId, NodeId[]>();
  private readonly probes = new Map<ProcedureId, (Probe | undefined)[]>();
  private touched: Probe[] = [];
  /** Most steps are in the same procedure as the step before. */
  private procedure: Procedure | undefined;
  private probesHere: readonly (Probe | undefined)[] = [];

  constructor(goals: readonly Goal[]) {
    for (const { procedure, node } of goals) append(this.aims, procedure, node);
  }

  runsThrough({ procedure, node }: ProgramPoint): number {
    return this.probes.get(procedure)?.[node]?.runs ?? 0;
  }

  titlesOf(trial: Trial): Title[] {
    const titled = [...this.champions, ...this.holders];
    return titled.filter(([, holder]) => holder === trial).map(([title]) => title);
  }

  hasTaken({ frame, node }: Step, outcome: boolean): boolean {
    return this.probesOf(frame.procedure)[node]?.ways[Number(outcome)].counts !== 0;
  }

  after({ frame, node, operands }: Step, { result }: Effect): void {
    if (frame.procedure !== this.procedure) {
      this.procedure = frame.procedure;
      this.probesHere = this.probesOf(frame.procedure);
    }
    const probe = this.probesHere[node];
    if (!probe) return;
    if (!probe.isTouched) this.touched.push(probe);
    probe.isTouched = true;

    const { instruction, ways } = probe;
    const [first, second] = operands;
    if (instruction.kind === "branch") {
      ways[first === 0n ? 0 : 1].hits++;
    } else if (instruction.kind === "entry") {
      ways[0].hits++;
    } else if (isComparison(instruction)) {
      const outcome = result === 0n ? 0 : 1;
      ways[outcome].hits++;
      if (typeof first === "bigint" && typeof second === "bigint") {
        approach(ways[1 - outcome], first, second);
      }
    } else if (isDivision(instruction)) {
      approach(ways[0], second as bigint, 0n);
    } else if ("place" in instruction && instruction.place.kind === "element") {
      approach(ways[0], second as bigint, -1n);
      approach(ways[1], second as bigint, BigInt((first as ArrayCell).elements.length));
    }
  }

  /** Call it after each run that this has watched. */
  conclude(trial: Trial, isRepeat: boolean): News {
    const news = new Set<News>();
    let taken = 0;
    for (const probe of this.touched) {
      const isUnfinished = wasStopped(trial) && probe.ways.some((way) => way.isClosingIn);
      if (!isRepeat && !isUnfinished) probe.runs++;
      probe.isTouched = false;
      for (const way of probe.ways) {
        if (way.hits > 0) taken++;
        news.add(this.concludeWay(way, trial));
      }
    }
    const rival = this.champions.get("most ways");
    if (taken > this.mostWays || (taken === this.mostWays && isShorter(trial, rival))) {
      this.mostWays = taken;
      this.champions.set("most ways", trial);
      news.add("variation");
    }
    this.touched = [];
    return (["way", "nearer", "variation"] as const).find((kind) => news.has(kind));
  }

  private concludeWay(way: Way, trial: Trial): News {
    const { hits, distance, counts, record } = way;
    way.hits = 0;
    way.distance = Infinity;
    if (hits > 0) {
      way.counts |= 1 << (31 - Math.clz32(hits));
      const isHolder = isShorter(trial, this.holders.get(way));
      if (isHolder) this.holders.set(way, trial);
      if (counts !== 0) return isHolder || way.counts !== counts ? "variation" : undefined;
      this.champions.delete(way);
      return "way";
    }
    if (counts !== 0 || distance > record || distance === Infinity) return undefined;
    const from = this.champions.get(way);
    if (distance === record && !isShorter(trial, from)) return undefined;
    way.record = distance;
    this.champions.set(way, trial);
    if (distance === record) return "variation";
    if (from) this.approaches.push({ from, to: trial, gained: record - distance, left: distance });
    return "nearer";
  }

  private probesOf({ id, instructions }: Procedure): readonly (Probe | undefined)[] {
    return cached(this.probes, id, () => {
      const aims = new Set(this.aims.get(id));
      return instructions.map((instruction, node) => {
        const forks = ["entry", "branch"].includes(instruction.kind) || isComparison(instruction);
        return forks || aims.has(node) ? new Probe(instruction) : undefined;
      });
    });
  }
}

/** As good with fewer lines is better: what is varied next is then more likely to matter. */
function isShorter({ input }: Trial, rival: Trial | undefined): boolean {
  return !rival || input.input.length < rival.input.input.length;
}

function approach(way: Way, value: bigint, wanted: bigint): void {
  if (way.counts !== 0) return;
  const distance = Math.abs(Number(value - wanted));
  way.isClosingIn = distance < way.distance && way.distance < Infinity;
  way.distance = Math.min(way.distance, distance);
}

function isComparison(instruction: Instruction): boolean {
  return instruction.kind === "binary" && COMPARISONS.has(instruction.operator);
}

function isDivision(instruction: Instruction): boolean {
  return instruction.kind === "binary" && ["/", "%"].includes(instruction.operator);
}
