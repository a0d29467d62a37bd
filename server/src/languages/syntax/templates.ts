// The grammars treat all ordinary names alike, and all small numbers and all strings. So phrases that
// differ only in those, or in their blanks, share a *template*: `_ := _ + 1;`. Ohm matches each
// template once, and a phrase's tree is a copy of its template's.

import type { Span } from "../span";
import type { Lexicon, Token } from "./tokens";

/** A longer phrase is not likely to come again. */
const MAX_TOKENS = 48;

/** Other numbers may be too large, or wrongly spelt. */
const PLAIN_NUMBER = /^[1-9]\d{0,8}$/;

const NAME = "_";
const NUMBER = "1";
const STRING = '""';

export interface Template {
  readonly text: string;
  /** For each offset in that text, the one in the phrase. */
  readonly offsets: readonly number[];
  /** The tokens that it leaves out, by the offset at which their placeholders end. */
  readonly replaced: ReadonlyMap<number, Token>;
}

export function templateOf(tokens: readonly Token[], lexicon: Lexicon): Template | undefined {
  if (tokens.length > MAX_TOKENS) return undefined;
  const parts: string[] = [];
  const offsets = [0];
  const replaced = new Map<number, Token>();
  for (const token of tokens) {
    // Whether there are blanks matters: `-1` is not `- 1`.
    if (token.start > offsets[offsets.length - 1]) {
      parts.push(" ");
      offsets.push(token.start);
    }
    const placeholder = placeholderFor(token, lexicon);
    const spelling = placeholder ?? token.text;
    parts.push(spelling);
    for (let inside = 1; inside < spelling.length; inside++) offsets.push(token.start + inside);
    offsets.push(token.end);
    if (placeholder) replaced.set(offsets.length - 1, token);
  }
  return { text: parts.join(""), offsets, replaced };
}

/** The phrase's tree, given its template's. */
export function filledIn(tree: unknown, template: Template): unknown {
  if (typeof tree !== "object" || tree === null) return tree;
  if (Array.isArray(tree)) return tree.map((part) => filledIn(part, template));
  if (isSpan(tree)) return { start: template.offsets[tree.start], end: template.offsets[tree.end] };

  const node = tree as Node;
  const copy: Node = {};
  for (const key in node) copy[key] = filledIn(node[key], template);
  const token = node.span && template.replaced.get(node.span.end);
  if (token) fillLeaf(copy, token);
  return copy;
}

/** What matters here of the nodes of both languages. */
interface Node {
  [key: string]: unknown;
  span?: Span;
}

function placeholderFor({ kind, text }: Token, lexicon: Lexicon): string | undefined {
  if (kind === "name") return lexicon.contextualKeywords.has(text) ? undefined : NAME;
  if (kind === "number") return PLAIN_NUMBER.test(text) ? NUMBER : undefined;
  return kind === "string" ? STRING : undefined;
}

/** A larger node may end with the token too, and is left alone. A number in a template is 1, or -1. */
function fillLeaf(node: Node, { text }: Token): void {
  if (node.text === NAME) node.text = text;
  else if (typeof node.value === "bigint") node.value *= BigInt(text);
  else if (typeof node.value === "string") node.value = text.slice(1, -1);
}

function isSpan(part: Partial<Span>): part is Span {
  return part.start !== undefined;
}
