// For scripts. docs/analyses.md describes the format.

import type { Drawing } from "../../analyses/results/drawing";
import type { Facts } from "../../analyses/results/results";
import { positionIn } from "../../analyses/results/source-names";
import type { Compilation } from "../../languages/compilation";
import { placedCalls, placedPoints, type Answer } from "./answer";

export function jsonResult(answer: Answer): string {
  const { result, compilation, procedures } = answer;
  const points = placedPoints(answer).map((point) => ({
    ...point,
    before: factsJson(point.before),
    after: factsJson(point.after),
  }));
  const json = {
    points: result.points && points,
    pointsTo: result.pointsTo && Object.fromEntries(result.pointsTo),
    calls: result.calls && placedCalls(answer),
    types: result.types && Object.fromEntries(result.types),
    graph: result.graph && graphJson(compilation, result.graph(procedures)),
  };
  return `${JSON.stringify(json, undefined, 2)}\n`;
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
