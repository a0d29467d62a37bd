// For scripts. docs/analyses.md describes the format.

import type { Drawing } from "../../analyses/results/drawing";
import type { Facts } from "../../analyses/results/results";
import { positionIn, type Position } from "../../analyses/results/source-names";
import { statementGraphOf } from "../../analyses/textbook/dataflow/statement-graph";
import { inferredKinds } from "../../ide/explorer/kinds";
import type { Compilation } from "../../languages/compilation";
import type { FileSpan } from "../../languages/span";
import { finish } from "../../solvers/work";
import {
  chosenConstraints,
  placedCalls,
  placedPoints,
  type Answer,
  type PlacedPoint,
} from "./answer";

export function jsonResult(answer: Answer): string {
  const { result, subject, compilation, procedures } = answer;
  const nameOf = (id: string): string => compilation.program.procedures.get(id)!.name;
  const positionOf = ({ uri, start }: FileSpan): Position =>
    positionIn(compilation.files.get(uri)!, start);
  const points = placedPoints(answer);
  const kinds = result.types && finish(inferredKinds(subject));
  const json = {
    points: result.points && points.map(pointJson),
    pointsTo: result.pointsTo && Object.fromEntries(result.pointsTo),
    calls: result.calls && placedCalls(answer),
    types: result.types && Object.fromEntries(result.types),
    kinds:
      kinds &&
      Object.fromEntries(
        [...result.types!.keys()].flatMap((name) =>
          kinds.has(name) ? [[name, kinds.get(name)]] : [],
        ),
      ),
    typable: result.clashes && result.clashes.length === 0,
    clashes: result.clashes?.map(({ span, message }) => ({ ...positionOf(span), message })),
    graph: result.graph && graphJson(compilation, finish(result.graph(procedures))),
    listing:
      result.listing &&
      procedures.flatMap((id) =>
        result.listing!(id).map(({ text, source }) => ({
          function: nameOf(id),
          ...positionOf(source),
          text,
        })),
      ),
    paths: result.paths,
    constraints: answer.constraints
      ? chosenConstraints(answer).map(({ procedure, source, ...written }) => ({
          function: nameOf(procedure),
          ...positionOf(source),
          ...written,
        }))
      : undefined,
    rounds: answer.rounds ? roundsJson(answer, points) : undefined,
  };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

function pointJson({ line, column, text, before, after, remark, ...point }: PlacedPoint): unknown {
  return {
    function: point.function,
    line,
    column,
    text,
    before: factsJson(before),
    after: factsJson(after),
    remark,
  };
}

/** The functions are solved side by side, and one that is finished stays as it is. */
function roundsJson(
  { compilation, procedures, result }: Answer,
  points: readonly PlacedPoint[],
): unknown {
  const tables = new Map(
    procedures.map((id) => {
      const nodes = [...statementGraphOf(compilation.sourceOf(id)).nodes.entries()];
      // Of a statement's two nodes, the one that facts flow through last counts.
      if (result.direction === "backward") nodes.reverse();
      const nodeOf = new Map(nodes.map(([node, { statement }]) => [statement, node]));
      return [id, { nodeOf, rounds: finish(result.rounds!(id)) }];
    }),
  );
  const numbers = new Set([
    0,
    1,
    ...[...tables.values()].flatMap(({ rounds }) => rounds.map(({ round }) => round)),
  ]);
  return [...numbers]
    .sort((one, other) => one - other)
    .map((round) => ({
      round,
      facts: points.map(({ procedure, statement }) => {
        const { nodeOf, rounds } = tables.get(procedure)!;
        return factsJson(
          rounds.findLast((one) => one.round <= round)!.factsAt(nodeOf.get(statement)!),
        );
      }),
    }));
}

function factsJson(facts: Facts): unknown {
  if (facts.kind === "set") return facts.members;
  return Object.fromEntries<unknown>(facts.kind === "values" ? facts.values : facts.pointsTo);
}

function graphJson(compilation: Compilation, { nodes, edges }: Drawing): unknown {
  const indices = new Map(nodes.map(({ id }, index) => [id, index]));
  return {
    nodes: nodes.map(({ group, kind, label, above, ports, source }, id) => ({
      id,
      function: group,
      ...(source && positionIn(compilation.files.get(source.uri)!, source.start)),
      kind,
      text: label,
      phis: above,
      facts: ports?.filter(({ holds }) => holds).map((port) => port.label),
    })),
    edges: edges.map((edge) => {
      const ends = [indices.get(edge.from)!, indices.get(edge.to)!];
      const facts = edge.ports?.map((port, end) => nodes[ends[end]].ports![port].label);
      return { from: ends[0], to: ends[1], kind: edge.kind, label: edge.label, facts };
    }),
  };
}
