// The exploded supergraph of Reps, Horwitz and Sagiv, statement by statement: a row for each
// statement and a column for each fact. An edge here is a path through a statement's instructions.

import type { NodeId } from "../../ir/instructions";
import type { ProcedureId } from "../../ir/program";
import type { PlacedProcedure } from "../../languages/compilation";
import { cached } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { NamedAnalysis, Subject } from "../analysis";
import {
  ZERO_LABEL,
  type ExplodedEdge,
  type ExplodedNode,
  type ExplodedProcedure,
  type PathStep,
  type ProblemName,
} from "../flows/flows";
import type { Options } from "../options";
import { SUMMARY, type Drawing, type DrawnEdge, type DrawnNode } from "../results/drawing";
import { positionText, sourceText } from "../results/source-names";
import { liveSupergraph } from "../textbook/dataflow/live-supergraph";
import { statementGraphOf, type StatementNode } from "../textbook/dataflow/statement-graph";
import { drawCfg } from "../textbook/structure/cfg";
import { existenceIn } from "./fact-scopes";

export const supergraph: NamedAnalysis = {
  name: "supergraph",
  summary: "The exploded supergraph of an IFDS problem; null, unless another is given",
  yields: ["graph"],
  options: ["problem"],
  *run(subject, { problem }) {
    const whole = yield* supergraphOf(subject, problem);
    return { graph: (procedures) => drawSupergraph(subject, whole, procedures) };
  },
};

export interface Supergraph {
  readonly isBackward: boolean;
  of(procedure: ProcedureId): Work<ExplodedProcedure>;
}

/** Those that go forward are the editor's own. */
export function* supergraphOf(subject: Subject, problem: Options["problem"]): Work<Supergraph> {
  if (problem === "liveness")
    return { isBackward: true, of: yield* liveSupergraph(subject.compilation) };
  return {
    isBackward: false,
    of: (procedure) => subject.flows.supergraphOf(procedure, problem),
  };
}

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
  /** Counted in the direction of the analysis. */
  readonly index: number;
  readonly column: number;
  /** Its variable does not exist here. Nothing leads to it, and what it leads to comes from 0. */
  readonly isHidden: boolean;
}

/** Draws the procedures, and those that a finding's way goes through, with that way marked. */
export function* drawSupergraph(
  { compilation }: Subject,
  whole: Supergraph,
  procedures: readonly ProcedureId[],
  way: readonly ExplodedNode[] = [],
): Work<Drawing> {
  const parts: Part[] = [];
  for (const id of new Set([...procedures, ...way.map(({ procedure }) => procedure)])) {
    if (compilation.program.procedures.has(id))
      parts.push(yield* explode(compilation.sourceOf(id), whole));
    yield;
  }
  const spots = new Map(parts.flatMap((part) => [...part.spots]));
  const all = parts.flatMap((part) => part.edges);
  const successors = yield* successorsAlong(all);
  const withoutSummaries = yield* successorsAlong(all.filter(({ kind }) => kind !== "summary"));

  const marked = way.flatMap((node) => spots.get(keyOf(node)) ?? []);
  const isStep = (from: Spot, to: Spot): boolean =>
    marked.some((spot, index) => spot === from && marked[index + 1] === to);
  const edges: DrawnEdge[] = [];
  for (const [key, from] of spots) {
    const direct = nextSpots(key, withoutSummaries, spots);
    for (const to of nextSpots(key, successors, spots).filter(({ isHidden }) => !isHidden)) {
      edges.push({
        from: from.row.id,
        to: to.row.id,
        kind: kindOf(from, to),
        label: direct.includes(to) ? undefined : SUMMARY,
        ports: [from.column, to.column],
        mark: isStep(from, to) ? "path" : undefined,
      });
    }
    yield;
  }

  const shown = marked.filter(
    ({ isHidden }, index) => !isHidden || marked[index + 1]?.isHidden === false,
  );
  const nodes = parts
    .flatMap(({ rows }) => rows)
    .map((row): DrawnNode => ({
      ...row,
      mark: marked.at(-1)?.row === row ? "path" : undefined,
      ports: row.ports?.map((port, column) => {
        const isOnPath = shown.some((spot) => spot.row === row && spot.column === column);
        return isOnPath ? { ...port, mark: "path" } : port;
      }),
    }));
  return { nodes, edges, isBackward: whole.isBackward };
}

/** One procedure's share of the drawing. */
interface Part {
  readonly rows: readonly DrawnNode[];
  /** By `keyOf`. */
  readonly spots: ReadonlyMap<string, Spot>;
  /** Between instructions. */
  readonly edges: readonly ExplodedEdge[];
}

function* explode(placed: PlacedProcedure, whole: Supergraph): Work<Part> {
  const graph = statementGraphOf(placed);
  const { facts, edges } = yield* whole.of(placed.procedure.id);
  const named = graph.nodes.map(({ instructions: [first] }) => [
    ZERO_LABEL,
    ...facts[first].filter(({ temporary }) => !temporary).map(({ text }) => text),
  ]);
  const exists = existenceIn(placed);
  const holding = named.map((labels, index) =>
    labels.filter((label) => exists(label, offsetOf(placed, graph.nodes[index]))),
  );
  const columns = [...new Set(holding.flat())];
  const { nodes } = drawCfg(placed, graph);

  const spots = new Map<string, Spot>();
  const rows = nodes.map((node, index): DrawnNode => {
    const ports = columns.map((label) => ({ label, holds: holding[index].includes(label) }));
    const row = { ...node, ports };
    for (const fact of named[index]) {
      const key = keyOf({
        procedure: placed.procedure.id,
        node: graph.nodes[index].instructions[0],
        fact,
      });
      const isHidden = !holding[index].includes(fact);
      const column = isHidden ? 0 : columns.indexOf(fact);
      spots.set(key, {
        row,
        index: whole.isBackward ? nodes.length - 1 - index : index,
        column,
        isHidden,
      });
    }
    return row;
  });
  return { rows, spots, edges };
}

/** Where in the text a row stands. The exit counts as the last statement. */
function offsetOf({ sourceMap }: PlacedProcedure, { kind, statement }: StatementNode): number {
  const own = kind === "entry" ? undefined : sourceMap.statements.at(statement ?? -1);
  return (own ?? sourceMap).span.start;
}

function* successorsAlong(edges: readonly ExplodedEdge[]): Work<Map<string, Set<string>>> {
  const successors = new Map<string, Set<string>>();
  for (const [index, { from, to }] of edges.entries()) {
    cached(successors, keyOf(from), () => new Set()).add(keyOf(to));
    if (index % 100 === 0) yield;
  }
  return successors;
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
