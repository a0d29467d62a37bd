// Graphs, to be read line by line.

import { ZERO_LABEL } from "../../../analyses/flows/flows";
import {
  SUMMARY,
  type Drawing,
  type DrawnEdge,
  type DrawnNode,
} from "../../../analyses/results/drawing";
import { lineOf } from "../../../analyses/results/source-names";
import type { Compilation } from "../../../languages/compilation";
import { append } from "../../../solvers/collections";
import { plain, type Row, type Table } from "./table";

/** A table for each function. */
export function graphTables(compilation: Compilation, drawing: Drawing): Table[] {
  const isExploded = drawing.nodes.some(({ ports }) => ports);
  const rowsOf = isExploded ? explodedRows(compilation, drawing) : successorRows(drawing);
  const groups = new Map<string | undefined, Row[]>();
  for (const node of drawing.nodes) for (const row of rowsOf(node)) append(groups, node.group, row);
  const columns: Table["columns"] = isExploded
    ? [
        { title: "", style: "number" },
        { title: "", style: "code" },
        { title: "holds before", style: "facts" },
        { title: "edges, but for x → x", style: "facts" },
      ]
    : [
        { title: "", style: "number" },
        { title: "", style: "code" },
        { title: "", style: "formula" },
      ];
  return Array.from(groups, ([group, rows]) => ({ caption: group && `${group}:`, columns, rows }));
}

/** Each node with a number, and the numbers of its successors. */
function successorRows({ nodes, edges }: Drawing): (node: DrawnNode) => Row[] {
  const numbers = new Map(nodes.map(({ id }, index) => [id, index]));
  const successors = new Map<string, string[]>();
  for (const { from, to, kind, label } of edges) {
    const remark = label ?? (kind === "call" || kind === "return" ? kind : undefined);
    append(successors, from, remark ? `${numbers.get(to)} (${remark})` : `${numbers.get(to)}`);
  }
  return ({ id, label, above = [], source }) => {
    const arrows = successors.has(id) ? `→ ${successors.get(id)!.join(", ")}` : "";
    return [
      ...above.map((line) => ({ cells: [plain(""), plain(line), plain("")] })),
      { cells: [plain(numbers.get(id)!), plain(label), plain(arrows)], source },
    ];
  };
}

/** Most edges lead from a fact to itself, so a statement lists the others, and the facts it ends. */
function explodedRows(
  compilation: Compilation,
  { nodes, edges, isBackward }: Drawing,
): (node: DrawnNode) => Row[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const lineAt = (id: string): number => lineOf(compilation, byId.get(id)!.source!);
  const holdingAt = (id: string): string[] =>
    byId
      .get(id)!
      .ports!.filter(({ holds, label }) => holds && label !== ZERO_LABEL)
      .map(({ label }) => label);
  const endsOf = ({ from, to, ports }: DrawnEdge): string[] =>
    [from, to].map((id, end) => byId.get(id)!.ports![ports![end]].label);

  /** What the edges between one pair of rows do. */
  function effectOf(bundle: readonly DrawnEdge[]): string {
    const [{ from, to, kind }] = bundle;
    const crosses = kind === "call" || kind === "return";
    const arrows = bundle.flatMap((edge) => {
      const [source, target] = endsOf(edge);
      const isSummary = edge.label === SUMMARY;
      if (source === target && (source === ZERO_LABEL || !(crosses || isSummary))) return [];
      return `${source} → ${target}${isSummary ? " (summary)" : ""}`;
    });
    if (crosses) {
      const where = kind === "call" ? `into ${byId.get(to)!.group}` : `back to line ${lineAt(to)}`;
      return arrows.length > 0 ? `${where}: ${arrows.join(", ")}` : "";
    }
    const kept = new Set(
      bundle.map(endsOf).flatMap(([source, target]) => (source === target ? source : [])),
    );
    const killed = holdingAt(from).filter((fact) => !kept.has(fact));
    return [...arrows, ...killed.map((fact) => `ends ${fact}`)].join(", ");
  }

  const bundles = Map.groupBy(edges, ({ from, to }) => JSON.stringify([from, to]));
  // A row's facts hold before its statement, so going backward the edges into it are its effect.
  const across = Map.groupBy(bundles.values(), ([{ from, to, kind }]) =>
    isBackward && kind !== "call" && kind !== "return" ? to : from,
  );

  return ({ id, label, source, mark }) => {
    const all = (across.get(id) ?? []).map((bundle) => ({
      edge: bundle[0],
      effect: effectOf(bundle),
    }));
    const inside = all.filter(({ edge }) => edge.kind === "plain" || edge.kind === "back");
    const differ = new Set(inside.map(({ effect }) => effect)).size > 1;
    const effects = all
      .filter(({ effect }) => effect !== "")
      .map((one) => {
        if (!differ || !inside.includes(one)) return one.effect;
        const way = isBackward
          ? `from line ${lineAt(one.edge.from)}`
          : `to line ${lineAt(one.edge.to)}`;
        return `${way}: ${one.effect}`;
      });
    const cells = [
      lineAt(id),
      label,
      `{${holdingAt(id).join(", ")}}`,
      [...new Set(effects)].join("; "),
    ];
    return [{ cells: cells.map(plain), source, mark }];
  };
}
