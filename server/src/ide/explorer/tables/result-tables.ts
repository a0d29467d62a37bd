// The answers that are lists: points-to sets, calls, types, generated code and paths.

import type { Subject } from "../../../analyses/analysis";
import type {
  AnalysisResult,
  CallTargets,
  ExploredPath,
  PointsTo,
} from "../../../analyses/results/results";
import { fileSpan, lineOf, positionIn } from "../../../analyses/results/source-names";
import type { ProcedureId } from "../../../ir/program";
import type { Compilation, ListedLine } from "../../../languages/compilation";
import type { Work } from "../../../solvers/work";
import { cellsOf, split } from "../drawings/cell-drawing";
import { inferredKinds } from "../kinds";
import { plain, type Row, type Table } from "./table";

const UNTITLED = [{ title: "", style: "formula" }] as const;

export function pointsToTable(compilation: Compilation, pointsTo: PointsTo): Table {
  const cells = cellsOf(compilation);
  const rows = Array.from(pointsTo, ([name, targets]) => ({
    cells: [plain(`${name} → {${targets.join(", ")}}`)],
    source: cells.get(split(name, cells).cell)?.source,
  }));
  return { columns: UNTITLED, rows };
}

export function callsTable(compilation: Compilation, calls: readonly CallTargets[]): Table {
  const nameOf = (id: ProcedureId): string => compilation.program.procedures.get(id)?.name ?? id;
  const rows = calls.map(({ caller, node, targets }) => {
    const placed = compilation.sourceOf(caller);
    const source = fileSpan(placed, placed.sourceMap.instructions[node].span);
    const { line, column } = positionIn(placed.file, source.start);
    const text = `${line}:${column} ${nameOf(caller)} calls {${targets.map(nameOf).join(", ")}}`;
    return { cells: [plain(text)], source };
  });
  return {
    columns: UNTITLED,
    rows: rows.sort((one, other) => one.source.start - other.source.start),
  };
}

/** With a clash, that comes first: the types below it are no solution. */
export function* typeTables(
  subject: Subject,
  { types = new Map(), clashes = [] }: AnalysisResult,
): Work<Table[]> {
  const { compilation } = subject;
  const cells = cellsOf(compilation);
  const kinds = yield* inferredKinds(subject);
  const rows = Array.from(types, ([name, type]): Row => ({
    cells: [plain(`${name} : ${type}`), ...(kinds ? [plain(kinds.get(name) ?? "")] : [])],
    source: cells.get(name)?.source,
  }));
  if (kinds) {
    const columns = [
      { title: "annotated", style: "formula" },
      { title: "inferred", style: "facts" },
    ] as const;
    return [{ columns, rows }];
  }
  if (clashes.length === 0) return [{ columns: UNTITLED, rows }];

  const explained = clashes.flatMap(({ span, message, related = [] }): Row[] => [
    { cells: [plain(lineOf(compilation, span)), plain(message)], source: span, mark: "path" },
    ...related.map((cause) => ({
      cells: [plain(lineOf(compilation, cause.span)), plain(`→ ${cause.message}`)],
      source: cause.span,
    })),
  ]);
  return [
    {
      caption: "The constraints have no solution: the program is not typable.",
      columns: [
        { title: "", style: "number" },
        { title: "", style: "prose" },
      ],
      rows: explained,
    },
    { caption: "Without the equations that clash, the types would be:", columns: UNTITLED, rows },
  ];
}

export function listingTable(lines: readonly ListedLine[]): Table {
  const rows = lines.map(({ text, source }) => ({ cells: [plain(text)], source }));
  return { columns: [{ title: "", style: "code" }], rows };
}

export function pathsTable(paths: readonly ExploredPath[]): Table {
  const rows = paths.flatMap(({ condition, given, outcome, fails }, index): Row[] => [
    { cells: [plain(index + 1), plain(`condition: ${condition.join(" ∧ ") || "true"}`)] },
    { cells: [plain(""), plain(`input: ${given}`)] },
    { cells: [plain(""), plain(`outcome: ${outcome}`)], mark: fails ? "path" : undefined },
  ]);
  return { columns: [{ title: "", style: "number" }, ...UNTITLED], rows };
}
