// The concolic search: follow a run symbolically, negate one of its decisions, and solve for an
// input that keeps the decisions before it. This is generational search (Godefroid et al. 2008),
// which first negates whatever leads somewhere new.

import type { Step } from "../../interpreter/frame";
import { is } from "../../interpreter/values";
import { append } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import { COST, SHORT_RUN } from "../budget";
import { followPath, type Decision, type Path } from "../concolic/symbolic-run";
import { keyOfGoal } from "../goals";
import { compare, not, type Formula } from "../solver/formula";
import { constant } from "../solver/linear";
import { solve } from "../solver/solve";
import { wasStopped, type Trial } from "../trial";
import { limitAfter } from "./mutation";
import type { Search } from "./search";

/** Take a path up to one of its decisions, and then satisfy this instead. */
interface Flip {
  readonly path: Path;
  readonly index: number;
  readonly wanted: Formula;
  /** How many flips it is since a run last brought news. */
  readonly generation: number;
}

const MOST_DECISIONS = 400;
const SACRIFICES = 6;
const FUEL = 1500;
/** How many flips that lead nowhere new are kept of one path, and of all. */
const SPARE_FLIPS = { ofPath: 6, inAll: 200 };
/** For so many flips in a row, the search stays near the latest news. Then it goes breadth-first. */
const GENERATIONS_IN_DEPTH = 2;

export class Negation {
  /** How much of the corpus has been put on `waiting`. */
  private taken = 0;
  private readonly waiting: Trial[] = [];
  private readonly urgent: Flip[] = [];
  private readonly spare: Flip[] = [];
  /** By decision point and outcome: how often it has been flipped in vain. */
  private readonly attempts = new Map<string, number>();
  private readonly aims: ReadonlySet<string>;

  constructor(private readonly search: Search) {
    this.aims = new Set(search.target.goals.map(({ procedure, node }) => `${procedure} ${node}`));
  }

  get isIdle(): boolean {
    const queued = this.waiting.length + this.urgent.length + this.spare.length;
    return queued === 0 && this.taken === this.search.corpus.length;
  }

  *advance(): Work<void> {
    const { corpus } = this.search;
    this.waiting.push(...corpus.slice(this.taken));
    this.taken = corpus.length;

    if (this.urgent.length > 0) return yield* this.flipUrgent(this.urgent.pop()!);
    if (this.waiting.length === 0) return yield* this.flipSpare(this.spare.shift()!);
    this.waiting.sort((left, right) => right.cost - left.cost);
    yield* this.expand(this.waiting.pop()!);
  }

  /** If a flip made the run, the decisions up to that one have had their turn. */
  private *expand(trial: Trial, origin?: Flip): Work<void> {
    const { search } = this;
    const bound = origin ? origin.index + 1 : 0;
    const generation = origin ? origin.generation + 1 : 0;
    const limits = { steps: trial.cost, decisions: MOST_DECISIONS };
    const path = yield* followPath(search.target.program, trial.input, limits);
    search.spent += COST.symbolicStep * path.trial.cost + COST.decision * path.decisions.length;
    search.vocabulary.learn(path);

    const byWay = new Map<string, number[]>();
    path.decisions.forEach((decision, index) => {
      if (index >= bound) append(byWay, wayOf(decision), index);
    });
    const spare: Flip[] = [];
    for (const indices of byWay.values()) {
      // In a loop, the first round asks the least of the input, and the last has come furthest.
      for (const index of new Set([indices[0], search.random.pick(indices), indices.at(-1)!])) {
        const decision = path.decisions[index];
        const flips = alternativesTo(decision).map((wanted) => ({
          path,
          index,
          wanted,
          generation,
        }));
        if (this.leadsSomewhereNew(decision)) this.urgent.push(...flips);
        else if (decision.kind === "branch") spare.push(...flips);
      }
    }
    const latest = spare
      .sort((left, right) => right.index - left.index)
      .slice(0, SPARE_FLIPS.ofPath);
    if (generation < GENERATIONS_IN_DEPTH) this.spare.unshift(...latest);
    else this.spare.push(...latest);
    this.spare.splice(SPARE_FLIPS.inAll);
  }

  /** What has often been tried in vain is likely impossible, and is tried ever more rarely. */
  private *flipUrgent(flip: Flip): Work<void> {
    const decision = flip.path.decisions[flip.index];
    const attempts = this.attempts.get(wayOf(decision)) ?? 0;
    if (!this.leadsSomewhereNew(decision) || !this.search.random.chance(4 / (1 + attempts))) return;
    this.attempts.set(wayOf(decision), attempts + 1);
    const allowance = attempts === 0 ? 16 * SHORT_RUN : 0;
    yield* this.flip(flip, SACRIFICES, limitAfter(flip.path.trial) + allowance);
  }

  /** It shows nothing new by itself, but may be the first of two changes that do. */
  private *flipSpare(flip: Flip): Work<void> {
    const child = yield* this.flip(flip, 0, limitAfter(flip.path.trial));
    if (!child || wasStopped(child) || child === this.search.corpus.at(-1)) return;
    yield* this.expand(child, flip);
  }

  private *flip(flip: Flip, sacrifices: number, limit: number): Work<Trial | undefined> {
    const { decisions, words, trial } = flip.path;
    const prefix = decisions.slice(0, flip.index).map(({ formula }) => formula);
    const fuel = { left: FUEL };
    const model = solve(flip.wanted, prefix, fuel, sacrifices);
    this.search.spent += COST.fuel * (FUEL - Math.max(0, fuel.left)) + prefix.length;
    yield;
    return model && (yield* this.search.attempt(words.inputFor(model, trial.input), limit));
  }

  private leadsSomewhereNew({ kind, step, outcome }: Decision): boolean {
    switch (kind) {
      case "branch":
        return !this.search.coverage.hasTaken(step, !outcome);
      case "safety":
        return outcome && this.isUnbroken(step);
      case "format":
        return !outcome;
      case "pin":
        return true;
    }
  }

  /** Whether it is unproved, and has not failed yet. In imported code, each call counts anew. */
  private isUnbroken(step: Step): boolean {
    const { target, hits } = this.search;
    if (!this.aims.has(`${step.frame.procedure.id} ${step.node}`)) return false;
    let charged: Step | undefined = step;
    while (charged && target.isImported(charged.frame.procedure.id)) charged = charged.frame.call;
    if (!charged) return false;

    const { kind } = step.frame.code[step.node].instruction;
    const code = SAFETY_CODES[kind] ?? "index-out-of-bounds";
    const at = { procedure: charged.frame.procedure.id, node: charged.node };
    return !hits.has(keyOfGoal({ ...at, code, inImport: charged !== step }));
  }
}

const SAFETY_CODES: Partial<Record<string, "division-by-zero" | "assertion-fails">> = {
  binary: "division-by-zero",
  assert: "assertion-fails",
};

function wayOf({ step, kind, outcome }: Decision): string {
  return `${step.frame.procedure.id} ${step.node} ${kind} ${outcome}`;
}

/** For a pinned index, those are the places where the array holds what operations fail on. */
function alternativesTo({ kind, formula, step, index }: Decision): Formula[] {
  if (kind !== "pin") return [not(formula)];
  const [array] = step.operands;
  if (!index || !is("array", array)) return [];
  const places = [null, 0n].map((harmful) => array.elements.indexOf(harmful));
  return places.filter((at) => at >= 0).map((at) => compare(index, "==", constant(BigInt(at))));
}
