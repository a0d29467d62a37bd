// Solves one strongly connected component of contexts, given the summaries of its callees. It is
// seeded with every fact that a caller could pass, so the result holds whoever the callers are.

import type { NodeId } from "../../ir/instructions";
import type { Program } from "../../ir/program";
import { append } from "../../solvers/collections";
import { solveIfds } from "../../solvers/ifds/ifds";
import type { IfdsProblem } from "../../solvers/ifds/problem";
import type { Work } from "../../solvers/work";
import {
  OPAQUE,
  cellOf,
  has,
  isArray,
  kindOf,
  overlaps,
  type Context,
  type Location,
} from "../values";
import { Body } from "./body";
import { ZERO, type Fact, type FactTable } from "./facts";
import { ALL_ARRAYS, LivenessProblem } from "./liveness-problem";
import {
  EMPTY_SUMMARY,
  findPassings,
  linkOf,
  summarize,
  type Link,
  type Solution,
  type Summary,
} from "./summary";
import { findLeaks, findUses, type Leak, type Use } from "./token-findings";
import { TokenProblem } from "./token-problem";
import { Trails, type Trail } from "./trail";

export interface Summaries {
  readonly tokens: Summary;
  readonly liveness: Summary;
}

/** All that is kept of a context. */
export interface Solved {
  readonly summaries: Summaries;
  /** It has broken code, or uses an unknown pointer or callee, so it may read any memory. */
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
  const bodies = members.map((context) => new Body(context));
  const tokens = yield* solveTokens(bodies, surroundings);
  const needsLiveness = bodies.some((body) => body.touchesMemory);
  const liveness = needsLiveness ? yield* solveLiveness(bodies, surroundings) : [];
  return tokens.map(({ summary, uses, leaks, tokenLinks, endTrails }, index) => {
    const { summary: live, livenessLinks, unread } = liveness[index] ?? NO_LIVENESS;
    const summaries = { tokens: summary, liveness: live };
    const doesUnknown = bodies[index].nodes.some((node) => isUnknown(bodies[index], node));
    return { summaries, doesUnknown, uses, leaks, tokenLinks, endTrails, livenessLinks, unread };
  });
}

export function solveFromAllEntries(
  problem: IfdsProblem<Context, Fact> & { entryFacts(context: Context): Fact[] },
  bodies: readonly Body[],
): Work<Solution> {
  const seeds = bodies.flatMap(({ context }) =>
    [ZERO, ...problem.entryFacts(context)].map((fact) => ({ procedure: context, fact })),
  );
  return solveIfds(problem, seeds);
}

type Part<Keys extends keyof Solved> = Pick<Solved, Keys> & { readonly summary: Summary };

function* solveTokens(
  bodies: readonly Body[],
  { program, facts, summariesOf }: Surroundings,
): Work<Part<"uses" | "leaks" | "tokenLinks" | "endTrails">[]> {
  const summaryOf = (callee: Context): Summary => summariesOf(callee).tokens;
  const problem = new TokenProblem(program, facts, bodies, summaryOf);
  const solution = yield* solveFromAllEntries(problem, bodies);

  const relevant = new Map<Context, Set<Fact>>();
  const members = bodies.map((body) => {
    const trails = new Trails(problem.member(body.context));
    const uses = findUses(program, body, solution, trails);
    const entries = new Set(uses.map(({ entry }) => entry).filter((entry) => entry !== ZERO));
    relevant.set(body.context, entries);
    return { body, trails, uses, entries };
  });
  const passings = findPassings(solution, relevant, summaryOf);

  return members.map(({ body, trails, uses, entries }) => {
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
  const members = bodies.map((body) => {
    const unread = findUnread(body, solution);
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

function findUnread(body: Body, solution: Solution): Map<NodeId, readonly Fact[]> {
  const written = (node: NodeId): readonly Location[] =>
    body.instructions[node].kind === "store" ? (body.step(node).access?.locations ?? []) : [];
  const readers = new Map<NodeId, Fact[]>();
  for (const { fact: entry, pathEdges } of solution.startsOf(body.context)) {
    for (const [fact, paths] of pathEdges) {
      const reads = (location: Location): boolean =>
        fact.cell === ALL_ARRAYS ? isArray(location) : overlaps(location, fact.holder);
      for (const node of paths.keys()) if (written(node).some(reads)) append(readers, node, entry);
    }
  }
  // A local whose address escapes was meant to be read later, and has its own finding.
  const escapes = (location: Location): boolean =>
    kindOf(location) === "stack" && body.activation.exported.has(cellOf(location));
  const stores = body.nodes.filter(
    (node) => written(node).length > 0 && !written(node).some(escapes),
  );
  const unread = stores.filter((node) => !readers.get(node)?.includes(ZERO));
  return new Map(unread.map((node) => [node, readers.get(node) ?? []]));
}

function isUnknown(body: Body, node: NodeId): boolean {
  const instruction = body.instructions[node];
  const { operands, callsUnknown } = body.step(node);
  if (instruction.kind !== "load" && instruction.kind !== "store") {
    return instruction.kind === "hole" || callsUnknown;
  }
  const { kind } = instruction.place;
  return kind !== "local" && kind !== "global" && has(operands[0], OPAQUE);
}
