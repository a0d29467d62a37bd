// The program's lines, with facts beside them.

import type { Mark } from "../../../analyses/results/drawing";
import { linesOfFile, positionIn } from "../../../analyses/results/source-names";
import type { PlacedProcedure } from "../../../languages/compilation";
import type { FileSpan } from "../../../languages/span";
import { plain, type Cell, type Row, type Table } from "./table";

/** What is to stand beside one statement. */
export interface Annotation {
  readonly source: FileSpan;
  /** For when it shares its line with others. */
  readonly label: string;
  readonly facts: Cell;
  readonly remark?: string;
  readonly mark?: Mark;
}

/** From the first procedure's start to the last one's end. They are all of one file. */
export function sourceTable(
  procedures: readonly PlacedProcedure[],
  annotations: readonly Annotation[],
  title: string,
): Table {
  const columns = [
    { title: "", style: "number" },
    { title: "", style: "code" },
    { title, style: "facts" },
  ] as const;
  if (procedures.length === 0) return { columns, rows: [] };
  const { file } = procedures[0];
  let [start, end] = [Infinity, 0];
  for (const { offset, sourceMap } of procedures) {
    start = Math.min(start, offset + sourceMap.span.start);
    end = Math.max(end, offset + sourceMap.span.end);
  }
  const byLine = Map.groupBy(annotations, ({ source }) => positionIn(file, source.start).line);

  const lines = linesOfFile(file, positionIn(file, start).line, positionIn(file, end).line);
  const rows = lines.flatMap(({ line, source }): Row[] => {
    const text = file.text.slice(source.start, source.end).replaceAll("\t", "    ").trimEnd();
    const here = byLine.get(line) ?? [];
    if (here.length === 1) return [annotated(line, text, here[0])];
    const indent = " ".repeat(text.length - text.trimStart().length + 2);
    return [
      { cells: [plain(line), plain(text), plain("")], source },
      ...here.map((one) => annotated("", `${indent}· ${one.label}`, one)),
    ];
  });
  return { columns, rows };
}

function annotated(
  line: number | "",
  text: string,
  { facts, remark, source, mark }: Annotation,
): Row {
  const said = remark ? `  ! ${remark}` : "";
  const cell = said
    ? { pieces: [...facts.pieces, { text: said }], room: facts.room && facts.room + said }
    : facts;
  return { cells: [plain(line), plain(text), cell], source, mark };
}
