// The colours of a drawing, by their role. The explorer's panel sends those of the editor's theme.

import { SUMMARY, type DrawnEdge } from "../../../analyses/results/drawing";

/** For paper, and for whatever a client leaves out. */
export const PRINT_PALETTE = {
  paper: "#ffffff",
  surface: "#f6f8fa",
  tint: "#fff6d6",
  line: "#8c959f",
  ink: "#1f2328",
  muted: "#59636e",
  facts: "#0550ae",
  path: "#cf222e",
  removed: "#cf222e",
  added: "#1a7f37",
  visited: "#1a7f37",
  widened: "#bc4c00",
  waiting: "#8250df",
  changed: "#fae17d",
};

export type Palette = Readonly<typeof PRINT_PALETTE>;

/** Takes only `#rrggbb` colours, since they go into DOT as they are. */
export function paletteFrom(colors: Readonly<Record<string, unknown>>): Palette {
  const palette = { ...PRINT_PALETTE };
  for (const role of Object.keys(palette) as (keyof Palette)[]) {
    const color = colors[role];
    if (typeof color === "string" && /^#[0-9a-f]{6}$/i.test(color)) palette[role] = color;
  }
  return palette;
}

/** An edge's colour and stroke, as DOT attributes. */
export function edgeLook({ kind, mark, label, isHidden }: DrawnEdge, palette: Palette): string {
  if (isHidden) return "style=invis";
  const plain = kind === "call" || kind === "return" ? palette.facts : palette.muted;
  const role = mark ?? (label === SUMMARY ? "added" : undefined);
  const color = role ? palette[role] : plain;
  const style = kind === "return" || mark === "removed" ? "dashed" : "solid";
  const width = role && role !== "removed" ? 2 : 1;
  return `color="${color}" fontcolor="${color}" style=${style} penwidth=${width}`;
}
