// The editor's IFDS analyses, read off the exploded supergraph statement by statement.

import type { NodeId } from "../../ir/instructions";
import { allocates } from "../../ir/operands";
import type { ProcedureId } from "../../ir/program";
import type { Span } from "../../languages/span";
import { cached } from "../../solvers/collections";
import { instantly, type Work } from "../../solvers/work";
import type { NamedAnalysis, Subject } from "../analysis";
import type { Fate, ProblemName } from "../flows/flows";
import { pointsAround } from "../results/points";
import type { Facts, Point } from "../results/results";
import { siteName, sourceText } from "../results/source-names";
import { existenceIn } from "./fact-scopes";

export const nullness: NamedAnalysis = {
  name: "nullness",
  summary: "Variables and cells that may hold null",
  yields: ["points"],
  run: (subject) =>
    instantly({
      points: (procedure) => pointsFor(subject, procedure, "null", nullRemarks(subject, procedure)),
    }),
};

export const escape: NamedAnalysis = {
  name: "escape",
  summary: "Where the addresses of locals go, and how far each allocation gets",
  yields: ["points"],
  run: (subject) =>
    instantly({
      points: (procedure) =>
        pointsFor(subject, procedure, "escape", escapeRemarks(subject, procedure)),
    }),
};

type Remark = readonly [NodeId, string];

function* pointsFor(
  { compilation, flows }: Subject,
  procedure: ProcedureId,
  problem: ProblemName,
  remarks: readonly Remark[],
): Work<Point[]> {
  const placed = compilation.sourceOf(procedure);
  const { sourceMap } = placed;
  const { facts, edges } = yield* flows.supergraphOf(procedure, problem);
  const namedAt = (node: NodeId): string[] =>
    facts[node].filter(({ temporary }) => !temporary).map(({ text }) => text);
  const exists = existenceIn(placed);
  const setAt = (node: NodeId, side: keyof Span, members: Iterable<string>): Facts => {
    const { span } = sourceMap.statements[sourceMap.instructions[node].statement!];
    return { kind: "set", members: [...members].filter((one) => exists(one, span[side])).sort() };
  };

  // The facts at the next instruction would include those of other ways there.
  const leaving = new Map<NodeId, Set<string>>();
  for (const [index, { from, to, kind }] of edges.entries()) {
    if (index % 100 === 0) yield;
    if (to.procedure !== procedure || kind === "call" || !namedAt(to.node).includes(to.fact))
      continue;
    cached(leaving, kind === "return" ? to.node - 1 : from.node, () => new Set()).add(to.fact);
  }

  const said = new Map<number | undefined, Set<string>>();
  for (const [node, remark] of remarks) {
    cached(said, sourceMap.instructions[node].statement, () => new Set()).add(remark);
  }
  const points = yield* pointsAround(
    sourceMap,
    (node) => setAt(node, "start", namedAt(node)),
    (node) => setAt(node, "end", leaving.get(node) ?? []),
  );
  return points.map((point) => ({
    ...point,
    remark: [...(said.get(point.statement) ?? [])].join("; ") || undefined,
  }));
}

function nullRemarks({ compilation, flows }: Subject, procedure: ProcedureId): Remark[] {
  const placed = compilation.sourceOf(procedure);
  return flows.faultsIn(procedure).flatMap(({ node, demand, certainty }): Remark[] => {
    if (demand.kind === "initialized" || demand.kind === "initialized-memory") return [];
    const operand = sourceText(
      placed,
      placed.sourceMap.instructions[node].operands[demand.operand],
    );
    return [[node, `${operand} ${certainty === "certain" ? "is" : "may be"} null`]];
  });
}

const FATES: Record<Fate, string> = {
  local: "does not escape",
  caller: "escapes to the caller",
  global: "escapes to a global",
};

function escapeRemarks({ compilation, flows }: Subject, id: ProcedureId): Remark[] {
  const { variables, instructions } = compilation.sourceOf(id).procedure;
  const addresses = flows
    .escapesIn(id)
    .map(({ node, variable }): Remark => [node, `&${variables[variable].name} escapes`]);
  const allocations = instructions.flatMap((instruction, node): Remark[] =>
    allocates(instruction)
      ? [[node, `${siteName(compilation, id, node)} ${FATES[flows.fateOf(id, node)]}`]]
      : [],
  );
  return [...addresses, ...allocations];
}
