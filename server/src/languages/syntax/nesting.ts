// Keeps what is too large or too deep away from Ohm and from the passes that recurse on trees.

import type { Span } from "../span";
import {
  MAX_BRACKET_DEPTH,
  MAX_STATEMENT_CHARACTERS,
  MAX_STATEMENT_TOKENS,
  MAX_TREE_DEPTH,
} from "./limits";
import { limitPassed } from "./problems";
import type { Problem } from "./syntax";
import { CLOSERS, OPENERS, type Token } from "./tokens";

export const TOO_DEEP = "this is nested too deeply to be analysed";

export function checkPhraseSize(tokens: readonly Token[], whole: Span): Problem | undefined {
  let depth = 0;
  for (const token of tokens) {
    if (CLOSERS.includes(token.text)) depth--;
    if (OPENERS.includes(token.text) && ++depth > MAX_BRACKET_DEPTH) {
      return limitPassed(token, `${TOO_DEEP}: the limit is ${MAX_BRACKET_DEPTH} open brackets`);
    }
  }
  if (tokens.length <= MAX_STATEMENT_TOKENS && whole.end <= MAX_STATEMENT_CHARACTERS)
    return undefined;
  const limit = `${MAX_STATEMENT_TOKENS} tokens or ${MAX_STATEMENT_CHARACTERS} characters`;
  return limitPassed(tokens[0], `this statement is too long to be analysed: the limit is ${limit}`);
}

export function checkExpressionDepth(
  tree: unknown,
  tokenCount: number,
  whole: Span,
): Problem | undefined {
  if (tokenCount <= MAX_TREE_DEPTH || depthOf(tree) <= MAX_TREE_DEPTH) return undefined;
  return limitPassed(whole, `${TOO_DEEP}: the limit is ${MAX_TREE_DEPTH} levels of operators`);
}

/** Nodes are the objects that have a `kind`. The left operand of an operator adds no level. */
function depthOf(tree: unknown): number {
  let deepest = 0;
  const pending = [{ value: tree, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { value, depth } = next;
    if (typeof value !== "object" || value === null) continue;
    deepest = Math.max(deepest, depth);
    for (const [key, child] of Object.entries(value)) {
      const isLevel = "kind" in value && key !== "left";
      pending.push({ value: child, depth: isLevel ? depth + 1 : depth });
    }
  }
  return deepest;
}
