// For reading in a terminal: the source with its facts beside it, and lists for the rest.

import type { Drawing } from "../../analyses/results/drawing";
import { factsText } from "../../analyses/results/facts-text";
import { positionIn } from "../../analyses/results/source-names";
import { append } from "../../solvers/collections";
import { isBackward, placedCalls, placedPoints, type Answer, type PlacedPoint } from "./answer";

/** A longer line pushes its own facts to the right, and not those of all others. */
const WIDEST_SOURCE = 56;

export function textResult(answer: Answer): string {
  const { result, procedures } = answer;
  const sections = [
    result.points ? annotatedSource(answer) : [],
    Array.from(result.pointsTo ?? [], ([cell, targets]) => `${cell} → {${targets.join(", ")}}`),
    placedCalls(answer).map(
      ({ caller, line, column, targets }) =>
        `${line}:${column} ${caller} calls {${targets.join(", ")}}`,
    ),
    Array.from(result.types ?? [], ([name, type]) => `${name} : ${type}`),
    result.graph ? listedGraph(result.graph(procedures)) : [],
  ].filter((lines) => lines.length > 0);
  if (sections.length === 0) return "There is nothing to report.\n";
  return sections.map((lines) => lines.map((line) => `${printable(line)}\n`).join("")).join("\n");
}

/** As in the book, the facts are those after a statement, or before it if the analysis goes backward. */
function annotatedSource(answer: Answer): string[] {
  const side = isBackward(answer) ? "before" : "after";
  const byLine = new Map<number, PlacedPoint[]>();
  for (const point of placedPoints(answer)) append(byLine, point.line, point);
  const beside = (point: PlacedPoint): string =>
    factsText(point[side]) + (point.remark ? `  ! ${point.remark}` : "");

  const rows = sourceLines(answer).flatMap(([line, text]): string[][] => {
    const points = byLine.get(line) ?? [];
    if (points.length === 1) return [[`${line}`, text, beside(points[0])]];
    const indent = " ".repeat(text.length - text.trimStart().length + 2);
    return [
      [`${line}`, text, ""],
      ...points.map((point) => ["", `${indent}· ${point.text}`, beside(point)]),
    ];
  });
  if (rows.length === 0) return [];
  const table = [["", "", `${side} each statement`], ...rows];
  const widthOf = (column: number): number =>
    table.reduce(
      (widest, row) =>
        row[column].length > WIDEST_SOURCE ? widest : Math.max(widest, row[column].length),
      0,
    );
  const [numbers, source] = [widthOf(0), widthOf(1)];
  return table.map(([line, text, facts]) =>
    `${line.padStart(numbers)}  ${text.padEnd(source)}  │ ${facts}`.trimEnd(),
  );
}

/** The numbered lines from the first procedure's start to the last one's end. */
function sourceLines({ compilation, procedures }: Answer): [number, string][] {
  const placed = procedures.map((id) => compilation.sourceOf(id));
  if (placed.length === 0) return [];
  const { file } = placed[0];
  let [start, end] = [Infinity, 0];
  for (const { offset, sourceMap } of placed) {
    start = Math.min(start, offset + sourceMap.span.start);
    end = Math.max(end, offset + sourceMap.span.end);
  }
  const first = positionIn(file, start).line;
  const lines = file.text.split(/\r\n|\r|\n/).slice(first - 1, positionIn(file, end).line);
  return lines.map((text, index) => [first + index, text.replaceAll("\t", "    ").trimEnd()]);
}

/** Each node with a number, and the numbers of its successors. */
function listedGraph({ nodes, edges }: Drawing): string[] {
  const numbers = new Map(nodes.map(({ id }, index) => [id, index]));
  const successors = nodes.map((): string[] => []);
  for (const { from, to, kind, label, ports } of edges) {
    const [source, target] = [numbers.get(from)!, numbers.get(to)!];
    const facts =
      ports && `${nodes[source].ports![ports[0]].label} → ${nodes[target].ports![ports[1]].label}`;
    const remark = facts ?? label ?? (kind === "call" || kind === "return" ? kind : undefined);
    successors[source].push(remark ? `${target} (${remark})` : `${target}`);
  }
  const width = `${nodes.length}`.length + 2;
  return nodes.flatMap(({ group, label, above = [] }, index) => {
    const arrows = successors[index].length > 0 ? `→ ${successors[index].join(", ")}` : "";
    return [
      ...(group !== nodes[index - 1]?.group ? [`${group}:`] : []),
      ...above.map((line) => `${"".padStart(width)}  ${line}`),
      `${`${index}`.padStart(width)}  ${label.padEnd(30)}  ${arrows}`.trimEnd(),
    ];
  });
}

/** A string in the program must not steer the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, "\uFFFD");
}
