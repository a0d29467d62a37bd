// Static single assignment form, shown as the source with a version number on each variable.
// Globals, and variables whose address is taken, live in memory and have no versions.

import type { NodeId, VariableId } from "../../../ir/instructions";
import { operandsOf, targetOf } from "../../../ir/operands";
import type { ProcedureId } from "../../../ir/program";
import { ssaOf, type Ssa } from "../../../ir/ssa";
import type { Compilation, PlacedProcedure } from "../../../languages/compilation";
import type { Span } from "../../../languages/span";
import { append } from "../../../solvers/collections";
import { instantly } from "../../../solvers/work";
import type { NamedAnalysis } from "../../analysis";
import type { Drawing } from "../../results/drawing";
import { oneLine, positionIn, subscript } from "../../results/source-names";
import { statementGraphOf, type StatementGraph } from "../dataflow/statement-graph";
import { drawCfg, drawEach, keywordOf } from "./cfg";

export const ssa: NamedAnalysis = {
  name: "ssa",
  summary: "Static single assignment form, with its φ-functions",
  yields: ["graph"],
  run: ({ compilation }) =>
    instantly({
      graph: (procedures) => drawEach(compilation, procedures, drawSsa),
      notes: (procedures) => [
        ...new Set(procedures.flatMap((id) => whyUnversioned(compilation, id))),
      ],
    }),
};

/** A version stands for one assignment, which takes that every assignment names its variable. */
function whyUnversioned(compilation: Compilation, id: ProcedureId): string[] {
  const { procedure, sourceMap, file, offset } = compilation.sourceOf(id);
  const reasons = new Map<string, string>();
  const addressed = new Set<VariableId>();
  procedure.instructions.forEach((instruction, node) => {
    if (!("place" in instruction)) return;
    const { place, kind } = instruction;
    const { line } = positionIn(file, offset + sourceMap.instructions[node].span.start);
    if (place.kind === "global") {
      const name = compilation.program.globals.get(place.global)?.name ?? place.global;
      reasons.set(name, "it is a global, so a call may change it");
    }
    if (place.kind !== "local" || addressed.has(place.variable)) return;
    const { name } = procedure.variables[place.variable];
    if (kind === "address") {
      addressed.add(place.variable);
      reasons.set(
        name,
        `line ${line} takes its address, so a store through a pointer may change it`,
      );
    } else if (kind === "store" && place.path.length > 0 && !reasons.has(name)) {
      reasons.set(name, `line ${line} assigns one of its fields, which changes it in place`);
    }
  });
  return Array.from(reasons, ([name, reason]) => `${name} has no versions: ${reason}.`);
}

/** The SSA names of the source's variables: `x` and `₂`. */
type Versions = ReadonlyMap<VariableId, { readonly name: string; readonly subscript: string }>;

function drawSsa(placed: PlacedProcedure): Drawing {
  const form = ssaOf(placed.procedure);
  const graph = statementGraphOf(placed);
  const versions = numberVersions(placed, form);
  const nameOf = (id: VariableId): string => versions.get(id)!.name + versions.get(id)!.subscript;

  const phis = new Map<number, string[]>();
  const starts = new Map(graph.nodes.map(({ instructions }, index) => [instructions[0], index]));
  form.phis.forEach((atJoin, join) => {
    for (const { target, sources } of atJoin.filter((phi) => versions.has(phi.target))) {
      let node = join;
      while (!starts.has(node)) node = form.cfg.successors[node][0];
      const text = `${nameOf(target)} = φ(${sources.map(nameOf).join(", ")})`;
      append(phis, starts.get(node)!, text);
    }
  });

  const { nodes, edges } = drawCfg(placed, graph);
  const labelOf = (index: number): string => {
    const { parameters } = placed.procedure;
    if (index === graph.entry && parameters.length > 0) {
      const names = parameters.filter((one) => versions.has(one)).map(nameOf);
      return `entry(${names.join(", ")})`;
    }
    if (nodes[index].kind === "terminal") return nodes[index].label;
    return (
      keywordOf(placed, graph.nodes[index]) + versionedText(placed, form, graph, index, versions)
    );
  };
  return {
    nodes: nodes.map((node, index) => ({ ...node, label: labelOf(index), above: phis.get(index) })),
    edges,
  };
}

/** Version 0 is the value on entry. The others are counted in the order of the source. */
function numberVersions({ procedure }: PlacedProcedure, form: Ssa): Versions {
  const counts = new Map<VariableId, number>();
  const versions = new Map<VariableId, { name: string; subscript: string }>();
  const inOrder = [...form.names.entries()].sort(([, left], [, right]) => left.node - right.node);
  for (const [id, { variable }] of inOrder) {
    const { name, kind } = procedure.variables[variable];
    if (kind === "temporary") continue;
    const version = counts.get(variable) ?? 0;
    counts.set(variable, version + 1);
    versions.set(id, { name, subscript: subscript(version) });
  }
  return versions;
}

function versionedText(
  { file, offset, sourceMap }: PlacedProcedure,
  form: Ssa,
  graph: StatementGraph,
  index: number,
  versions: Versions,
): string {
  const textOf = ({ start, end }: Span): string => file.text.slice(offset + start, offset + end);
  const { statement, instructions, edges } = graph.nodes[index];
  const { span } = sourceMap.statements[statement!];
  const subscripts = new Map<number, string>();
  const mark = (id: VariableId | undefined, around: Span | undefined): void => {
    const version = id === undefined ? undefined : versions.get(id);
    if (!version || !around || around.start < span.start || around.end > span.end) return;
    const first = /\w+/.exec(textOf(around));
    if (first?.[0] !== version.name) return;
    subscripts.set(around.start + first.index + version.name.length, version.subscript);
  };

  // A `for` loop's variable is assigned on the edge into the body.
  const nodes: NodeId[] = [...instructions, ...edges.flatMap((edge) => edge.instructions)];
  for (const node of nodes) {
    const source = sourceMap.instructions[node];
    operandsOf(form.instructions[node]).forEach((operand, position) => {
      if (operand.kind === "variable") mark(operand.variable, source.operands[position]);
    });
    const target = targetOf(form.instructions[node]);
    if (target === undefined) continue;
    mark(target, source.assigned ?? sourceMap.variables[form.names[target].variable]);
  }

  const units = textOf(span).split("");
  return oneLine(
    units.map((unit, at) => unit + (subscripts.get(span.start + at + 1) ?? "")).join(""),
  );
}
