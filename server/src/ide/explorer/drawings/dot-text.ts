// How text gets into DOT. Users' text appears only in labels, escaped: nodes get ids of our own.

import { piecesOf } from "../../../analyses/results/facts-text";

export const LABEL_SIZE = 13;
export const FACT_SIZE = 12;

/** In ems. */
const CHARACTER_WIDTH = 0.61;
const LONGEST_LINE = 48;

export interface Line {
  readonly text: string;
  readonly size: number;
  readonly color: string;
  /** The least width, in characters. */
  readonly room?: number;
  /** Pieces of the text that are shown on a background of their own. */
  readonly highlight?: { readonly pieces: readonly string[]; readonly color: string };
}

/** The id of the drawing's node with this index, in the DOT and in the SVG made from it. */
export function nodeId(index: number): string {
  return `n${index}`;
}

/** A label of left-aligned lines. We size them, as Graphviz takes ⊤ to be three characters wide. */
export function labelOf(lines: readonly Line[]): string {
  const rows = lines.map((line) => {
    const { text, size, room = 0, highlight } = line;
    const width = widthOf(text.padEnd(room), size);
    const marked = piecesOf(shortened(text), highlight?.pieces ?? []);
    if (!marked.some(({ isFound }) => isFound))
      return `<tr>${cell(width, size, font(line, text))}</tr>`;
    const widths = marked.map((piece) =>
      Math.floor([...piece.text].length * size * CHARACTER_WIDTH),
    );
    const cells = marked.map((piece, index) => {
      const content = font(line, piece.text.replaceAll(" ", "\u00a0"));
      return cell(
        widths[index],
        size,
        content,
        piece.isFound ? ` bgcolor="${highlight!.color}"` : "",
      );
    });
    const inner = table(
      [`<tr>${cells.join("")}</tr>`],
      ` ${box(
        widths.reduce((sum, one) => sum + one),
        size,
      )}`,
    );
    return `<tr>${cell(width, size, inner)}</tr>`;
  });
  return `label=<${table(rows)}>`;
}

function table(rows: readonly string[], attributes = ""): string {
  return `<table border="0" cellspacing="0" cellpadding="0"${attributes}>${rows.join("")}</table>`;
}

function cell(width: number, size: number, content: string, attributes = ""): string {
  return `<td ${box(width, size)}${attributes}>${content}</td>`;
}

function box(width: number, size: number): string {
  return `fixedsize="true" width="${width}" height="${Math.ceil(size) + 3}" align="left"`;
}

function font({ size, color }: Line, text: string): string {
  return `<font point-size="${size}" color="${color}">${escaped(text)}</font><br align="left"/>`;
}

/** In points, in a monospaced font. */
export function widthOf(text: string, size: number): number {
  return Math.ceil(Math.min([...text].length, LONGEST_LINE) * size * CHARACTER_WIDTH) + 1;
}

/** As the text of an HTML-like label, in which Graphviz still expands `\N` and the like. */
export function escaped(text: string): string {
  const safe = shortened(text)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replaceAll("\\", "\\\\");
  // An empty label is a syntax error.
  return safe.trim() === "" ? "&#160;" : safe;
}

export function shortened(text: string, longest = LONGEST_LINE): string {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : text;
}

export function block(header: string, lines: readonly string[]): string[] {
  return [`${header} {`, ...lines.map((line) => `  ${line}`), "}"];
}
