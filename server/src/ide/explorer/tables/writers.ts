// Tables as text for a terminal, as Markdown and as LaTeX. A program's text stays text in each.

import { latexText } from "./latex-text";
import { textOf, type Cell, type Column, type Table } from "./table";

export const WRITERS = { text: asText, markdown: asMarkdown, latex: asLatex };

export function written(tables: readonly Table[], format: keyof typeof WRITERS): string {
  const filled = tables.filter(({ rows }) => rows.length > 0);
  const blocks = filled.map((table) =>
    WRITERS[format](table)
      .map((line) => `${printable(line)}\n`)
      .join(""),
  );
  return blocks.join("\n");
}

/** A string in the program must not steer the terminal, or end a row. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, "\uFFFD");
}

/** A longer line of code pushes its own facts to the right, and not those of all others. */
const WIDEST_CODE = 56;

/** A cell that changed gets a star. */
function asText({ caption, columns, rows }: Table): string[] {
  const starred = (cell: Cell): string =>
    textOf(cell) + (cell.pieces.some(({ changed }) => changed) ? " *" : "");
  const lines = rows.map(({ cells }) => cells.map(starred));
  if (hasTitles(columns)) lines.unshift(columns.map(({ title }) => title));
  const widths = columns.map(({ style }, column) =>
    lines.reduce((widest, line) => {
      const { length } = line[column];
      return style === "code" && length > WIDEST_CODE ? widest : Math.max(widest, length);
    }, 0),
  );
  const aligned = (text: string, column: number): string => {
    const { style } = columns[column];
    const padded = style === "number" ? text.padStart(widths[column]) : text.padEnd(widths[column]);
    return (column === 0 ? "" : style === "facts" ? "  │ " : "  ") + padded;
  };
  return [
    ...(caption ? [caption] : []),
    ...lines.map((line) => line.map(aligned).join("").trimEnd()),
  ];
}

/** What changed is bold. */
function asMarkdown({ caption, columns, rows }: Table): string[] {
  const escaped = (text: string): string =>
    text
      .replace(/[\\`*_[\]<>|&$~#!]/g, "\\$&")
      .replace(/^ +/, (blanks) => (blanks.length > 1 ? "&nbsp;".repeat(blanks.length) : blanks));
  const cell = ({ pieces }: Cell): string =>
    pieces.map(({ text, changed }) => (changed ? `**${escaped(text)}**` : escaped(text))).join("");
  const line = (texts: readonly string[]): string => `| ${texts.join(" | ")} |`;
  return [
    ...(caption ? [escaped(caption), ""] : []),
    line(columns.map(({ title }) => escaped(title))),
    line(columns.map(({ style }) => (style === "number" ? "--:" : "---"))),
    ...rows.map(({ cells }) => line(cells.map(cell))),
  ];
}

/** A `tabular` that needs no package. What changed is underlined. */
function asLatex({ caption, columns, rows }: Table): string[] {
  const cell = ({ pieces }: Cell, column: number): string => {
    const parts = pieces.map(({ text, changed }) =>
      changed ? `\\underline{${latexText(text)}}` : latexText(text),
    );
    const { style } = columns[column];
    return style === "number" || style === "prose" ? parts.join("") : `\\texttt{${parts.join("")}}`;
  };
  const line = (texts: readonly string[]): string => `  ${texts.join(" & ")} \\\\`;
  const kinds = columns.map(
    ({ style }) =>
      ({ number: "r", prose: "p{0.8\\linewidth}", facts: "|l", code: "l", formula: "l" })[style],
  );
  return [
    ...(caption ? [latexText(caption), ""] : []),
    `\\begin{tabular}{${kinds.join("")}}`,
    ...(hasTitles(columns)
      ? [`${line(columns.map(({ title }) => latexText(title)))} \\hline`]
      : []),
    ...rows.map(({ cells }) => line(cells.map(cell))),
    "\\end{tabular}",
  ];
}

function hasTitles(columns: readonly Column[]): boolean {
  return columns.some(({ title }) => title !== "");
}
