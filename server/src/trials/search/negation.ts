// The concolic search: follow a run symbolically, negate one of its decisions, and solve for an
// input that keeps the decisions before it. This is generational search (Godefroid et al. 2008),
// which first negates whatever leads somewhere new.

import type { Step } from "../../interpreter/frame";
import { is } from "../../interpreter/values";
import { append } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import { COST, limitAfter, LONGEST_PATH, SHORT_RUN } from "../budget";
import { followPath, type Decision, type Path } from "../concolic/symbolic-run";
import { keyOfGoal } from "../goals";
import { keyOfInput } from "../inputs";
import { compare, not, type Formula } from "../solver/formula";
import { constant } from "../solver/linear";
import { solve } from "../solver/solve";
import { wasStopped, type Trial } from "../trial";
import type { Search } from "./search";

/** Take a path up to one of its decisions, and then satisfy this instead. */
interface Flip {
  readonly path: Path;
  readonly index: number;
  readonly wanted: Formula;
  /** The last run that brought news, and how many flips lie between that and this path. */
  readonly ancestor: Trial;
  readonly generation: number;
}

const MOST_DECISIONS = 400;
const SACRIFICES = 6;
const SHORT_PREFIX = 16;
const FUEL = 1500;
/** How many flips that lead nowhere new are kept of one path, and of all. */
const SPARE_FLIPS = { ofPath: 6, inAll: 200 };
/** So many flips in a row are tried on a champion before the others have their turn. */
const GENERATIONS_IN_DEPTH = 2;

export class Negation {
  /** How much of the corpus has been put on `waiting`. */
  private taken = 0;
  private readonly waiting: Trial[] = [];
  private readonly urgent: Flip[] = [];
  private readonly spare: Flip[] = [];
  /** By decision point and outcome: how often it has been flipped in vain. */
  private readonly attempts = new Map<string, number>();
  private readonly expanded = new Set<string>();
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

    // A run that came nearest to something is the likeliest to get there.
    const champions = new Set(this.search.coverage.champions.values());
    this.waiting.sort((left, right) => left.cost - right.cost);
    const champion = take(this.waiting, (trial) => champions.has(trial));
    if (champion) return yield* this.expand(champion);
    const isPromising = ({ ancestor, generation }: Flip): boolean =>
      champions.has(ancestor) && generation < GENERATIONS_IN_DEPTH;
    const promising = this.search.random.chance(0.8) && take(this.spare, isPromising);
    if (promising) return yield* this.flip(promising);
    if (this.waiting.length > 0) return yield* this.expand(this.waiting.shift()!);
    yield* this.flip(this.spare.shift()!);
  }

  /** If a flip made the run, then the decisions before `bound` have had their turn. */
  private *expand(trial: Trial, origin?: Flip, bound = 0): Work<void> {
    const { search } = this;
    const key = `${keyOfInput(trial.input)} ${origin !== undefined}`;
    if (this.expanded.has(key)) return;
    this.expanded.add(key);
    const descent = {
      ancestor: origin?.ancestor ?? trial,
      generation: origin ? origin.generation + 1 : 0,
    };
    const limits = {
      steps: Math.min(trial.cost, LONGEST_PATH),
      decisions: MOST_DECISIONS + 4 * this.aims.size,
    };
    const path = yield* followPath(search.target.program, trial.input, limits);
    search.spent += path.cost;
    search.vocabulary.learn(path);

    const byWay = new Map<string, number[]>();
    path.decisions.forEach((decision, index) => {
      if (index >= bound) append(byWay, wayOf(decision), index);
    });
    const urgent: Flip[] = [];
    const spare: Flip[] = [];
    for (const indices of byWay.values()) {
      // In a loop, the first round asks the least of the input, and the last has come furthest.
      for (const index of new Set([indices[0], search.random.pick(indices), indices.at(-1)!])) {
        const decision = path.decisions[index];
        const flipTo = (wanted: Formula): Flip => ({ path, index, wanted, ...descent });
        const flip = flipTo(not(decision.formula));
        if (this.leadsSomewhereNew(decision)) urgent.push(flip);
        else if (decision.kind === "branch" || decision.kind === "pin") spare.push(flip);
        urgent.push(...harmfulIndices(decision).map(flipTo));
      }
    }
    // The earliest of them comes first, since its run is the shortest.
    for (const flip of urgent.reverse()) this.urgent.push(flip);
    const latest = spare
      .sort((left, right) => right.index - left.index)
      .slice(0, SPARE_FLIPS.ofPath);
    if (descent.generation < GENERATIONS_IN_DEPTH) this.spare.unshift(...latest);
    else this.spare.push(...latest);
    this.spare.splice(SPARE_FLIPS.inAll);
  }

  /** What has often been tried in vain is likely impossible, and gets ever less effort. */
  private *flipUrgent(flip: Flip): Work<void> {
    const decision = flip.path.decisions[flip.index];
    if (decision.kind !== "pin" && !this.leadsSomewhereNew(decision)) return;
    const attempts = this.attempts.get(wayOf(decision)) ?? 0;
    if (this.search.random.chance(4 / (1 + attempts))) {
      this.attempts.set(wayOf(decision), attempts + 1);
      yield* this.flip(flip, SACRIFICES, attempts === 0 ? 16 * SHORT_RUN : 0);
    } else if (flip.index < SHORT_PREFIX && decision.kind !== "pin") {
      yield* this.flip(flip);
    }
  }

  /** A run that shows nothing new is expanded too: it may have the first of two changes that do. */
  private *flip(flip: Flip, sacrifices = 0, extraSteps = 0): Work<void> {
    const { search } = this;
    const { decisions, words, trial } = flip.path;
    const prefix = decisions.slice(0, flip.index).map(({ formula }) => formula);
    const fuel = { left: FUEL };
    const model = solve(flip.wanted, prefix, fuel, sacrifices);
    search.spent += COST.fuel * (FUEL - Math.max(0, fuel.left)) + prefix.length;
    yield;
    if (!model) return;

    const limit = limitAfter(trial.cost) + extraSteps;
    const input = words.inputFor(model, trial.input);
    const child = yield* search.attempt(input, limit);
    if (child && (wasStopped(child) || child === search.corpus.at(-1))) return;
    // After a sacrifice the run may have left the path anywhere. A pin can go on to the next value.
    const next = decisions[flip.index].kind === "pin" ? flip.index : flip.index + 1;
    yield* this.expand(child ?? { ...trial, input }, flip, sacrifices > 0 ? 0 : next);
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
        return false;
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

/** Removes the first item that is wanted. */
function take<Item>(items: Item[], isWanted: (item: Item) => boolean): Item | undefined {
  const at = items.findIndex(isWanted);
  return at < 0 ? undefined : items.splice(at, 1)[0];
}

function wayOf({ step, kind, outcome }: Decision): string {
  return `${step.frame.procedure.id} ${step.node} ${kind} ${outcome}`;
}

/** For a pinned index: the places where the array holds what operations fail on. */
function harmfulIndices({ step, index }: Decision): Formula[] {
  const [array] = step.operands;
  if (!index || !is("array", array)) return [];
  const places = [null, 0n].map((harmful) => array.elements.indexOf(harmful));
  return places.filter((at) => at >= 0).map((at) => compare(index, "==", constant(BigInt(at))));
}
