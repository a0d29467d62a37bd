// Ohm uses some fifty stack frames for each open bracket, so 200 nested calls would overflow the
// stack. A deep phrase is therefore matched from the inside out: each deep inner expression by
// itself, and then the text around it with a `0` in its place.

import type { Span } from "../span";
import { CLOSERS, OPENERS, type Token } from "./tokens";
import { movedTree } from "./trees";

/** How many brackets one match has to go through. */
const DEPTH_PER_MATCH = 32;

/** The tree of the text, or nothing if it does not match. */
type Matcher = (rule: string, text: string) => unknown;

/** Nothing if the phrase is not deep, or if some part of it does not match. */
export function matchInsideOut(
  rule: string,
  text: string,
  tokens: readonly Token[],
  match: Matcher,
): unknown {
  const parts = deepParts(tokens);
  if (parts.length === 0) return undefined;

  const treesByStart = new Map<number, unknown>();
  let rest = text;
  for (const { start, end } of parts) {
    const tree = match("Expression", rest.slice(start, end));
    if (tree === undefined) return undefined;
    treesByStart.set(start, grafted(movedTree(tree, start), treesByStart));
    rest = rest.slice(0, start) + "0".padEnd(end - start) + rest.slice(end);
  }
  return grafted(match(rule, rest), treesByStart);
}

/** The elements of brackets to match by themselves, inner ones first. */
function deepParts(tokens: readonly Token[]): Span[] {
  const parts: Span[] = [];
  /** For each open bracket: its current element, and the depth left in it and in those before. */
  const open: { first: number; depth: number; deepest: number }[] = [];
  tokens.forEach(({ text }, index) => {
    if (OPENERS.includes(text)) open.push({ first: index + 1, depth: 0, deepest: 0 });
    const bracket = open.at(-1);
    const isCloser = CLOSERS.includes(text);
    if (!bracket || !(isCloser || text === "," || text === ":")) return;

    if (bracket.depth >= DEPTH_PER_MATCH)
      parts.push({ start: tokens[bracket.first].start, end: tokens[index - 1].end });
    else bracket.deepest = Math.max(bracket.deepest, bracket.depth);
    bracket.first = index + 1;
    bracket.depth = 0;
    if (!isCloser) return;

    open.pop();
    const outer = open.at(-1);
    if (outer) outer.depth = Math.max(outer.depth, bracket.deepest + 1);
  });
  return parts;
}

/** Puts the inner trees in the places of their zeros. */
function grafted(tree: unknown, treesByStart: ReadonlyMap<number, unknown>): unknown {
  const pending = [tree];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== "object" || node === null) continue;
    for (const [key, child] of Object.entries(node) as [string, { kind?: string; span: Span }?][]) {
      const inner = child?.kind === "integer" ? treesByStart.get(child.span.start) : undefined;
      if (inner) Object.assign(node, { [key]: inner });
      else pending.push(child);
    }
  }
  return tree;
}
