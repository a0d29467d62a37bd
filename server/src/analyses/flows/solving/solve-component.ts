// Solves one strongly connected component of contexts, given the summaries of its callees. It is
// seeded with every fact that a caller could pass, so the result holds whoever the callers are.

import type { NodeId } from "../../../ir/instructions";
import type { Program } from "../../../ir/program";
import { concatMap } from "../../../solvers/collections";
import { solveIfds } from "../../../solvers/ifds/ifds";
import type { IfdsProblem } from "../../../solvers/ifds/problem";
import { mapEach, type Work } from "../../../solvers/work";
import type { Context } from "../../values";
import { ESCAPE_ANALYSIS, findLeaks, type Leak } from "../escape";
import { ForwardProblem } from "../forward/forward-problem";
import type { TokenAnalyses } from "../forward/token-analysis";
import { Trails, type Trail } from "../forward/trail";
import { findUses, type Use } from "../forward/uses";
import { LivenessProblem, mayReadAnything, unreadStores } from "../liveness";
import { NULL_ANALYSIS } from "../null";
import { Body } from "../shared/body";
import { ZERO, type Fact, type FactTable } from "../shared/facts";
import {
  EMPTY_SUMMARY,
  equalSummaries,
  summarize,
  type Solution,
  type Summary,
} from "../shared/summary";
import { UNINITIALIZED_ANALYSIS } from "../uninitialized";
import { findPassings, linkOf, type Link } from "./links";

export const FORWARD_ANALYSES: TokenAnalyses = {
  null: NULL_ANALYSIS,
  uninitialized: UNINITIALIZED_ANALYSIS,
  escape: ESCAPE_ANALYSIS,
};

export interface Summaries {
  readonly tokens: Summary;
  readonly liveness: Summary;
}

/** All that is kept of a context. */
export interface Solved {
  readonly summaries: Summaries;
  /** It is in the fallback, has broken code, or uses an unknown pointer or callee, so it may read any memory. */
  readonly doesUnknown: boolean;
  readonly uses: readonly Use[];
  readonly leaks: readonly Leak[];
  readonly tokenLinks: readonly Link[];
  readonly livenessLinks: readonly Link[];
  /** The stores that the context itself never reads, each with the exit facts that would read it. */
  readonly unread: ReadonlyMap<NodeId, readonly Fact[]>;
  /** The trails of the end summary, by entry fact and end. A fact that is left alone has none. */
  readonly endTrails: readonly EndTrail[];
}

export const NO_SUMMARIES: Summaries = { tokens: EMPTY_SUMMARY, liveness: EMPTY_SUMMARY };

export function sameSummaries(left: Summaries, right: Summaries): boolean {
  return equalSummaries(left.tokens, right.tokens) && equalSummaries(left.liveness, right.liveness);
}

/** Most contexts have nothing to tell. They share this, which also stops an edit from spreading. */
const UNEVENTFUL: Solved = {
  summaries: NO_SUMMARIES,
  doesUnknown: false,
  uses: [],
  leaks: [],
  tokenLinks: [],
  livenessLinks: [],
  unread: new Map(),
  endTrails: [],
};

export interface EndTrail {
  readonly entry: Fact;
  readonly end: Fact;
  readonly trail: Trail | undefined;
}

export interface Surroundings {
  readonly program: Program;
  readonly facts: FactTable;
  summariesOf(callee: Context): Summaries;
}

export function* solveComponent(
  members: readonly Context[],
  surroundings: Surroundings,
): Work<Solved[]> {
  const bodies = yield* mapEach(members, (context) => new Body(surroundings.program, context));
  const tokens = yield* solveTokens(bodies, surroundings);
  // The fallback calls nothing but itself, and any of its store may be read.
  const isFallback = members[0].input.isFallback === true;
  const needsLiveness = !isFallback && bodies.some((body) => body.touchesMemory);
  const liveness = needsLiveness ? yield* solveLiveness(bodies, surroundings) : [];
  return tokens.map(({ summary, uses, leaks, tokenLinks, endTrails }, index) => {
    const { summary: live, livenessLinks, unread } = liveness[index] ?? NO_LIVENESS;
    const isEmpty = summary === EMPTY_SUMMARY && live === EMPTY_SUMMARY;
    const summaries = isEmpty ? NO_SUMMARIES : { tokens: summary, liveness: live };
    const doesUnknown =
      isFallback || bodies[index].nodes.some((node) => mayReadAnything(bodies[index], node));
    const lists = [uses, leaks, tokenLinks, endTrails, livenessLinks];
    const hasEvents = doesUnknown || unread.size > 0 || lists.some(({ length }) => length > 0);
    if (isEmpty && !hasEvents) return UNEVENTFUL;
    return { summaries, doesUnknown, uses, leaks, tokenLinks, endTrails, livenessLinks, unread };
  });
}

export function solveFromAllEntries(
  problem: IfdsProblem<Context, Fact> & { entryFacts(context: Context): Fact[] },
  bodies: readonly Body[],
): Work<Solution> {
  const seeds = concatMap(bodies, ({ context }) =>
    [ZERO, ...problem.entryFacts(context)].map((fact) => ({ procedure: context, fact })),
  );
  return solveIfds(problem, seeds);
}

type Part<Keys extends keyof Solved> = Pick<Solved, Keys> & { readonly summary: Summary };

function* solveTokens(
  bodies: readonly Body[],
  { facts, summariesOf }: Surroundings,
): Work<Part<"uses" | "leaks" | "tokenLinks" | "endTrails">[]> {
  const summaryOf = (callee: Context): Summary => summariesOf(callee).tokens;
  const problem = new ForwardProblem(FORWARD_ANALYSES, facts, bodies, summaryOf);
  const solution = yield* solveFromAllEntries(problem, bodies);

  const relevant = new Map<Context, Set<Fact>>();
  const members = yield* mapEach(bodies, (body) => {
    const trails = new Trails(problem.member(body.context));
    const uses = findUses(FORWARD_ANALYSES, body, solution, trails);
    const entries = new Set(uses.map(({ entry }) => entry).filter((entry) => entry !== ZERO));
    relevant.set(body.context, entries);
    return { body, trails, uses, entries };
  });
  const passings = findPassings(solution, relevant, summaryOf);

  return yield* mapEach(members, ({ body, trails, uses, entries }) => {
    const tokenLinks = (passings.get(body.context) ?? []).map((passing) => {
      const { caller, callee, passed } = passing;
      const { parameters } = callee.activation.procedure;
      const isLiteral = caller.fact === ZERO;
      const trail = isLiteral
        ? trails.literalArgument(caller.node, parameters, passed)
        : trails.of(caller);
      return linkOf(body, passing, trail);
    });
    const endTrails = solution
      .startsOf(body.context)
      .flatMap(({ endSummary }) => endSummary)
      .filter(({ fact }) => fact !== ZERO && !fact.asPassed)
      .map((path) => ({ entry: path.start.fact, end: path.fact, trail: trails.of(path) }));
    const summary = summarize(solution, body.context, entries);
    return { summary, uses, leaks: findLeaks(body, solution, trails), tokenLinks, endTrails };
  });
}

type Liveness = Part<"livenessLinks" | "unread">;

const NO_LIVENESS: Liveness = { summary: EMPTY_SUMMARY, livenessLinks: [], unread: new Map() };

function* solveLiveness(
  bodies: readonly Body[],
  { facts, summariesOf }: Surroundings,
): Work<Liveness[]> {
  const summaryOf = (callee: Context): Summary => summariesOf(callee).liveness;
  const solution = yield* solveFromAllEntries(
    new LivenessProblem(facts, bodies, summaryOf),
    bodies,
  );

  const relevant = new Map<Context, Set<Fact>>();
  const members = yield* mapEach(bodies, (body) => {
    const unread = unreadStores(body, solution);
    const entries = new Set([...unread.values()].flat());
    relevant.set(body.context, entries);
    return { body, unread, entries };
  });
  const passings = findPassings(solution, relevant, summaryOf);

  return members.map(({ body, unread, entries }) => ({
    summary: summarize(solution, body.context, entries),
    livenessLinks: (passings.get(body.context) ?? []).map((passing) => linkOf(body, passing)),
    unread: unread.size > 0 ? unread : NO_LIVENESS.unread,
  }));
}
