// The rows of a hover that say which callers give which value.

import { fileSpan, positionIn } from "../../analyses/results/source-names";
import { START, isNothing, join, keyOf } from "../../analyses/values";
import type { Context, InContext, Value } from "../../analyses/values";
import type { FileSpan } from "../../languages/span";
import { append } from "../../solvers/collections";
import { code, linked, listed, type Card } from "./markdown";

interface CallSite {
  readonly caller: string;
  readonly span: FileSpan;
  readonly line: number;
  readonly column: number;
}

/** One row for each value that `describe` can tell from the others, and none if all look alike. */
export function callSiteLines(
  card: Card,
  perContext: readonly InContext<Value>[],
  describe: (value: Value) => string,
): string[] {
  const present = perContext.filter(([, value]) => !isNothing(value));
  if (new Set(present.map(([, value]) => keyOf(value, "exact"))).size < 2) return [];

  const given = valuesBySite(card, present);
  const rows = new Map<string, CallSite[]>();
  for (const { site, value } of given) append(rows, describe(value), site);
  if (rows.size < 2) return [];

  const label = (site: CallSite): string => {
    const sharesLine = given.some(
      ({ site: other }) =>
        other !== site && other.line === site.line && other.caller === site.caller,
    );
    const position = sharesLine ? `${site.line}:${site.column}` : site.line;
    return linked(card, `${code(site.caller)}, line ${position}`, site.span);
  };
  const row = ([words, sites]: [string, CallSite[]]): string =>
    `- from ${listed(sites, label, "; ")}: ${words}`;
  return [`By call site:\n${listed([...rows], row, "\n")}`];
}

/** In the order of the text. */
function valuesBySite(
  card: Card,
  perContext: readonly InContext<Value>[],
): { site: CallSite; value: Value }[] {
  const given = new Map<string, { site: CallSite; value: Value }>();
  for (const [context, value] of perContext) {
    for (const site of callsInto(card, context)) {
      const key = `${site.span.uri} ${site.span.start} ${site.span.end}`;
      given.set(key, { site, value: join(given.get(key)?.value ?? value, value) });
    }
  }
  return [...given.values()].sort((left, right) => left.site.span.start - right.site.span.start);
}

function callsInto({ snapshot: { values, compilation } }: Card, context: Context): CallSite[] {
  const calls = values
    .callersOf(context)
    .filter(
      ({ caller }) =>
        caller.procedure !== START && values.isReached(caller) === values.isReached(context),
    );
  return calls.map(({ caller, call }) => {
    const placed = compilation.sourceOf(caller.procedure);
    const source = placed.sourceMap.instructions[caller.activation.calls[call].node];
    const span = fileSpan(placed, source.callee ?? source.span);
    return { caller: placed.procedure.name, span, ...positionIn(placed.file, span.start) };
  });
}
