// The exploded supergraph of Reps, Horwitz and Sagiv, statement by statement: a row for each
// statement and a column for each fact. An edge here is a path through a statement's instructions.

import type { NodeId } from "../../ir/instructions";
import type { ProcedureId } from "../../ir/program";
import { cached } from "../../solvers/collections";
import type { NamedAnalysis, Subject } from "../analysis";
import { statementGraphOf } from "../textbook/dataflow/statement-graph";
import {
  ZERO_LABEL,
  type ExplodedEdge,
  type ExplodedNode,
  type PathStep,
  type ProblemName,
} from "../flows/flows";
import type { Drawing, DrawnEdge, DrawnNode } from "../results/drawing";
import { positionText, sourceText } from "../results/source-names";
import { drawCfg } from "../textbook/structure/cfg";

export const supergraph: NamedAnalysis = {
  name: "supergraph",
  summary: "The exploded supergraph on which the editor follows null",
  yields: ["graph"],
  run: (subject) => ({ graph: (procedures) => drawSupergraph(subject, procedures, "null") }),
};

export interface Finding {
  readonly label: string;
  readonly problem: ProblemName;
  readonly path: readonly PathStep[];
}

/** The findings of a procedure that have a path to show. */
export function findingsIn({ compilation, flows }: Subject, procedure: ProcedureId): Finding[] {
  const placed = compilation.sourceOf(procedure);
  const labelled = (node: NodeId, problem: ProblemName, path: readonly PathStep[]): Finding => {
    const { span } = placed.sourceMap.instructions[node];
    const label = `${positionText(placed, span)} ${problem} in ${sourceText(placed, span).slice(0, 30)}`;
    return { label, problem, path };
  };
  const faults = flows
    .faultsIn(procedure)
    .map(({ node, demand, path }) =>
      labelled(node, demand.kind.startsWith("initialized") ? "uninitialized" : "null", path),
    );
  const escapes = flows
    .escapesIn(procedure)
    .map(({ node, path }) => labelled(node, "escape", path));
  return [...new Map([...faults, ...escapes].map((one) => [one.label, one])).values()];
}

/** A fact before a statement. */
interface Spot {
  readonly row: DrawnNode;
  readonly index: number;
  readonly column: number;
}

/** Draws the procedures, and those that the path goes through, with the path marked. */
export function drawSupergraph(
  subject: Subject,
  procedures: readonly ProcedureId[],
  problem: ProblemName,
  path: readonly PathStep[] = [],
): Drawing {
  const { compilation, flows } = subject;
  const way = path.length > 0 ? flows.explodedPath(path, problem) : [];
  const shown = new Set([...procedures, ...way.map(({ procedure }) => procedure)]);
  const parts = [...shown]
    .filter((procedure) => compilation.program.procedures.has(procedure))
    .map((procedure) => explode(subject, procedure, problem));
  const spots = new Map(parts.flatMap((part) => [...part.spots]));
  const successors = new Map<string, Set<string>>();
  for (const { from, to } of parts.flatMap((part) => part.edges)) {
    cached(successors, keyOf(from), () => new Set()).add(keyOf(to));
  }

  const marked = way.flatMap((node) => spots.get(keyOf(node)) ?? []);
  const isStep = (from: Spot, to: Spot): boolean =>
    marked.some((spot, index) => spot === from && marked[index + 1] === to);
  const edges = [...spots].flatMap(([key, from]) =>
    nextSpots(key, successors, spots).map((to): DrawnEdge => ({
      from: from.row.id,
      to: to.row.id,
      kind: kindOf(from, to),
      ports: [from.column, to.column],
      mark: isStep(from, to) ? "path" : undefined,
    })),
  );

  const nodes = parts
    .flatMap(({ rows }) => rows)
    .map((row): DrawnNode => ({
      ...row,
      mark: marked.at(-1)?.row === row ? "path" : undefined,
      ports: row.ports?.map((port, column) => {
        const isOnPath = marked.some((spot) => spot.row === row && spot.column === column);
        return isOnPath ? { ...port, mark: "path" } : port;
      }),
    }));
  return { nodes, edges };
}

/** One procedure's share of the drawing. */
interface Part {
  readonly rows: readonly DrawnNode[];
  /** By `keyOf`. */
  readonly spots: ReadonlyMap<string, Spot>;
  /** Between instructions. */
  readonly edges: readonly ExplodedEdge[];
}

function explode(
  { compilation, flows }: Subject,
  procedure: ProcedureId,
  problem: ProblemName,
): Part {
  const placed = compilation.sourceOf(procedure);
  const graph = statementGraphOf(placed);
  const { facts, edges } = flows.supergraphOf(procedure, problem);
  const holding = graph.nodes.map(({ instructions: [first] }) => [
    ZERO_LABEL,
    ...facts[first].filter(({ temporary }) => !temporary).map(({ text }) => text),
  ]);
  const columns = [...new Set(holding.flat())];
  const { nodes } = drawCfg(placed, graph);

  const spots = new Map<string, Spot>();
  const rows = nodes.map((node, index): DrawnNode => {
    const ports = columns.map((label) => ({ label, holds: holding[index].includes(label) }));
    const row = { ...node, ports };
    for (const fact of holding[index]) {
      const key = keyOf({ procedure, node: graph.nodes[index].instructions[0], fact });
      spots.set(key, { row, index, column: columns.indexOf(fact) });
    }
    return row;
  });
  return { rows, spots, edges };
}

/** Follows the edges out of a spot, through the insides of statements, to the next spots. */
function nextSpots(
  start: string,
  successors: ReadonlyMap<string, ReadonlySet<string>>,
  spots: ReadonlyMap<string, Spot>,
): Spot[] {
  const reached = new Set(successors.get(start));
  for (const key of reached) {
    if (!spots.has(key)) for (const next of successors.get(key) ?? []) reached.add(next);
  }
  return [...reached].flatMap((key) => spots.get(key) ?? []);
}

function kindOf(from: Spot, to: Spot): DrawnEdge["kind"] {
  if (to.index === 0) return "call";
  if (from.row.kind === "terminal" && from.index > 0) return "return";
  return to.index <= from.index ? "back" : "plain";
}

function keyOf({ procedure, node, fact }: ExplodedNode): string {
  return JSON.stringify([procedure, node, fact]);
}
