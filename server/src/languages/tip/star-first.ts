// TIP's dialects disagree on `*p.f`: tipc reads `*(p.f)`, as our parser does, and Aarhus `(*p).f`.
// A file is read "star-first", like Aarhus, if its types call for that.

import type { Call, Expression, Field, Unary } from "./ast";

export type Reading = "normal" | "star-first";

/** An expression that the two readings take differently. */
export interface Ambiguity {
  /** The `p.f` of `*p.f`, which the normal reading evaluates first. */
  readonly chain: Expression;
  /** The `*p`, which the star-first reading evaluates first. */
  readonly starred: Expression;
  /** The whole under the star-first reading. Its leaves are the original ones. */
  readonly starFirst: Expression;
}

/** For the first `*` of a run. Star-first, the run covers the chain up to its first `.`. */
export function ambiguityOf(outermost: Unary): Ambiguity | undefined {
  const stars: Unary[] = [];
  let chain: Expression = outermost;
  while (chain.kind === "dereference") {
    stars.push(chain);
    chain = chain.operand;
  }

  const links: (Call | Field)[] = [];
  for (let link = chain; link.kind === "call" || link.kind === "field";) {
    links.push(link);
    link = link.kind === "call" ? link.callee : link.record;
  }
  links.reverse();
  const firstField = links.find((link) => link.kind === "field");
  if (!firstField) return undefined;

  let starred = firstField.record;
  for (const star of stars.reverse()) {
    const span = { start: star.span.start, end: starred.span.end };
    starred = { kind: "dereference", span, operand: starred };
  }
  let starFirst = starred;
  for (const link of links.slice(links.indexOf(firstField))) {
    const span = { start: outermost.span.start, end: link.span.end };
    starFirst =
      link.kind === "call"
        ? { ...link, span, callee: starFirst }
        : { ...link, span, record: starFirst };
  }
  return { chain, starred, starFirst };
}
