// Facts as a reader sees them.

import type { Facts } from "./results";

/** `{x, y}` for a set, `x ↦ +, y ↦ ⊤` for values, `p → {x, y}` for pointers. */
export function factsText(facts: Facts): string {
  return factsLines(facts, Infinity).join(" ");
}

/** The same text, broken between entries into lines of about `width` characters. */
export function factsLines(facts: Facts, width: number): string[] {
  const lines: string[] = [];
  const entries = entriesOf(facts);
  entries.forEach((entry, index) => {
    const piece = index < entries.length - 1 ? `${entry},` : entry;
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + piece.length < width) lines[last] += ` ${piece}`;
    else lines.push(piece);
  });
  if (lines.length === 0) return ["{}"];
  if (facts.kind !== "set") return lines;
  lines[lines.length - 1] += "}";
  return lines.map((line, index) => (index === 0 ? `{${line}` : ` ${line}`));
}

/** What happened to each entry that differs: `adds x`, `drops x`, `y: [0, 0] → [0, 1]`. */
export function factsChanges(old: Facts, now: Facts): string[] {
  if (old.kind === "values" && now.kind === "values") {
    const changed = [...now.values].filter(([name, value]) => old.values.get(name) !== value);
    return changed.map(([name, value]) => `${name}: ${old.values.get(name)} → ${value}`);
  }
  const [was, is] = [new Set(entriesOf(old)), new Set(entriesOf(now))];
  return [
    ...[...is].filter((entry) => !was.has(entry)).map((entry) => `adds ${entry}`),
    ...[...was].filter((entry) => !is.has(entry)).map((entry) => `drops ${entry}`),
  ];
}

/** The entries that are new, as they stand in the text. */
export function newEntries(old: Facts, now: Facts): string[] {
  const was = new Set(entriesOf(old));
  return entriesOf(now).filter((entry) => !was.has(entry));
}

/** Cuts the text of some facts so that each of these entries is a piece of its own. */
export function piecesOf(
  text: string,
  entries: readonly string[],
): { text: string; isFound: boolean }[] {
  if (entries.length === 0) return [{ text, isFound: false }];
  const literal = entries.map((entry) => entry.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const pattern = new RegExp(`(?<=^[{ ]?|, )(${literal.join("|")})(?=,|}?$)`);
  const pieces = text
    .split(pattern)
    .map((piece, index) => ({ text: piece, isFound: index % 2 === 1 }));
  return pieces.filter((piece) => piece.text !== "");
}

function entriesOf(facts: Facts): readonly string[] {
  switch (facts.kind) {
    case "set":
      return facts.members;
    case "values":
      return Array.from(facts.values, ([name, value]) => `${name} ↦ ${value}`);
    case "pointers":
      return Array.from(facts.pointsTo, ([cell, targets]) => `${cell} → {${targets.join(", ")}}`);
  }
}
