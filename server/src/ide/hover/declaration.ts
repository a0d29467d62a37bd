// What a hover says about a name that is declared outside any function.

import { sideEffectsOf, type SitePart } from "../../analyses/values";
import type { Declaration } from "../../languages/compilation";
import { shifted, touches, type Span } from "../../languages/span";
import type { Snapshot } from "../../workspace/snapshot";
import { listed, type Card } from "./markdown";
import { partLink } from "./sites";

export function declarationAt(
  { compilation }: Snapshot,
  offset: number,
): { span: Span; declaration: Declaration } | undefined {
  const placed = compilation.root.units.findLast((unit) => touches(unit, offset));
  const occurrence = placed?.unit.occurrences.find(({ span }) =>
    touches(span, offset - placed.start),
  );
  if (!placed || !occurrence || !("symbol" in occurrence.refersTo)) return undefined;
  const { symbol } = occurrence.refersTo;
  const declaration = symbol === undefined ? undefined : compilation.declarationOf(symbol);
  return declaration && { span: shifted(occurrence.span, placed.start), declaration };
}

export function sideEffectLines(card: Card, { symbol, kind }: Declaration): string[] {
  if (kind !== "function" && kind !== "method") return [];
  const { reads, writes } = sideEffectsOf(card.snapshot.values, symbol);
  const line = (verb: string, parts: readonly SitePart[]): string[] =>
    parts.length > 0 ? [`May ${verb} ${listed(parts, (part) => partLink(card, part))}`] : [];
  return [...line("read", reads), ...line("write", writes)];
}
