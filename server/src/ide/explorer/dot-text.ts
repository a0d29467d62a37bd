// How text gets into DOT. Users' text appears only in labels, escaped: nodes get ids of our own.

export const LABEL_SIZE = 13;
export const FACT_SIZE = 11.5;

const LONGEST_LINE = 60;

export interface Line {
  readonly text: string;
  readonly size: number;
  readonly color: string;
}

/** The id of the drawing's node with this index, in the DOT and in the SVG made from it. */
export function nodeId(index: number): string {
  return `n${index}`;
}

/** A label of left-aligned lines. We size them, as Graphviz takes ⊤ to be three characters wide. */
export function labelOf(lines: readonly Line[]): string {
  const rows = lines.map(({ text, size, color }) => {
    const box = `fixedsize="true" width="${widthOf(text, size)}" height="${Math.ceil(size) + 3}"`;
    const font = `<font point-size="${size}" color="${color}">${escaped(text)}</font>`;
    return `<tr><td ${box} align="left">${font}<br align="left"/></td></tr>`;
  });
  return `label=<<table border="0" cellspacing="0" cellpadding="0">${rows.join("")}</table>>`;
}

/** In points, in a monospaced font. */
export function widthOf(text: string, size: number): number {
  return Math.ceil(Math.min([...text].length, LONGEST_LINE) * size * 0.61) + 1;
}

/** As the text of an HTML-like label, in which Graphviz still expands `\N` and the like. */
export function escaped(text: string): string {
  const characters = [...text];
  if (characters.length > LONGEST_LINE) characters.splice(LONGEST_LINE - 1, Infinity, "…");
  const safe = characters
    .join("")
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replaceAll("\\", "\\\\");
  // An empty label is a syntax error.
  return safe.trim() === "" ? "&#160;" : safe;
}

export function block(header: string, lines: readonly string[]): string[] {
  return [`${header} {`, ...lines.map((line) => `  ${line}`), "}"];
}
