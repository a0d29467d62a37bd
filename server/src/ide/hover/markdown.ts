// Writing Markdown in which the user's text stays text.

import type { FileSpan } from "../../languages/span";
import type { Snapshot } from "../../workspace/snapshot";

/** What every part of a hover is written from. */
export interface Card {
  readonly snapshot: Snapshot;
  link(span: FileSpan): string;
}

const MAX_LISTED = 8;

export function code(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = text.includes("`") ? " " : "";
  return fence + padding + text.replace(/\s+/g, " ") + padding + fence;
}

export function codeBlock(language: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** `label` is Markdown. */
export function linked(card: Card, label: string, span: FileSpan): string {
  return `[${label}](${card.link(span)})`;
}

/** Writes the first few, and counts the rest. */
export function listed<Item>(
  items: readonly Item[],
  write: (item: Item) => string,
  separator = ", ",
): string {
  const shown = items.slice(0, MAX_LISTED).map(write);
  if (items.length > MAX_LISTED) shown.push(`and ${items.length - MAX_LISTED} more`);
  return shown.join(separator);
}

function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}
