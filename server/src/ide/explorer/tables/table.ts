// An answer that is read in rows and columns, as plain data. The panel, the terminal, Markdown and
// LaTeX all show the same tables.

import type { Mark } from "../../../analyses/results/drawing";
import { factsText, newEntries, piecesOf } from "../../../analyses/results/facts-text";
import type { Facts } from "../../../analyses/results/results";
import type { FileSpan } from "../../../languages/span";

export interface Table {
  readonly caption?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

export interface Column {
  readonly title: string;
  /** `code` keeps its blanks. `formula` and `facts` may be broken into lines, and `prose` is words. */
  readonly style: "number" | "code" | "formula" | "facts" | "prose";
}

export interface Row {
  readonly cells: readonly Cell[];
  readonly source?: FileSpan;
  readonly mark?: Mark;
}

export interface Cell {
  /** Plain text, like every string here. */
  readonly pieces: readonly { readonly text: string; readonly changed?: boolean }[];
  /** The longest text that it has in any step, so that it can keep its size. */
  readonly room?: string;
}

export function plain(text: string | number): Cell {
  return { pieces: [{ text: `${text}` }] };
}

export function textOf({ pieces }: Cell): string {
  return pieces.map(({ text }) => text).join("");
}

/** The entries that differ from the previous ones are marked. A set that only shrank is marked whole. */
export function factsCell(facts: Facts, previous: Facts = facts): Cell {
  const text = factsText(facts);
  if (previous === facts || factsText(previous) === text) return plain(text);
  const entries = newEntries(previous, facts);
  if (entries.length === 0) return { pieces: [{ text, changed: true }] };
  return {
    pieces: piecesOf(text, entries).map((piece) => ({ text: piece.text, changed: piece.isFound })),
  };
}
