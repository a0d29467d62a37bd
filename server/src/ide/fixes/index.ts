// The quick fixes that an editor offers for one finding. A finding only says what to change in the
// code; what that means for the comments is worked out here, when someone asks.

import type { Compilation } from "../../languages/compilation";
import type { Diagnostic, Fix } from "../../languages/diagnostic";
import { contains } from "../../languages/span";
import { replaceAllFix, withoutLookalikes } from "../../languages/syntax/characters";
import { Scanner } from "../../languages/syntax/scanner";
import type { Token } from "../../languages/syntax/tokens";
import { mapEach, type Work } from "../../solvers/work";
import { silencesIn, silencingFix } from "../diagnostics/silencing";
import { LEXICONS } from "../names/cursor";
import { keepingComments, keepingLine, orphanedBy, withRemoved } from "./comments";
import { lineAround } from "./edits";

export interface QuickFix extends Fix {
  readonly isPreferred: boolean;
}

export function* quickFixes(
  diagnostics: readonly Diagnostic[],
  { root, language }: Compilation,
): Work<Map<Diagnostic, QuickFix[]>> {
  if (diagnostics.length === 0) return new Map();
  const { text, units } = root;
  const lexicon = LEXICONS[language];
  const plain = withoutLookalikes(text, lexicon).text;
  const silences = silencesIn(text, language);

  /** At least those on the lines that it changes. It scans from where a token surely starts. */
  function tokensAround({ edits }: Fix): Token[] {
    const first = edits.reduce((least, { span }) => Math.min(least, span.start), text.length);
    const last = edits.reduce((most, { span }) => Math.max(most, span.end), 0);
    const [{ start }, { end }] = [lineAround(text, first), lineAround(text, last)];
    const from = units.findLast((unit) => unit.start <= start)?.start ?? 0;
    const scanner = new Scanner(plain, lexicon, from);
    const tokens: Token[] = [];
    for (let token = scanner.next(); token && token.start <= end; token = scanner.next()) {
      tokens.push(token);
    }
    return tokens;
  }

  function adjusted(fix: Fix, { code }: Diagnostic): Fix {
    const tokens = tokensAround(fix);
    const orphans = orphanedBy(fix.edits, silences, tokens);
    // A function's own comments go with it.
    const comments =
      code === "unused-function" ? [] : tokens.filter(({ kind }) => kind === "comment");
    const kept = comments.filter((one) => !orphans.some((orphan) => contains(orphan, one)));
    const changes = withRemoved(orphans, fix.edits, text).map((edit) =>
      keepingLine(edit, silences),
    );
    return { title: fix.title, edits: changes.map((edit) => keepingComments(edit, text, kept)) };
  }

  /** A line may start inside a string or a comment, where no other comment can go. */
  function isBetweenTokens(fix: Fix): boolean {
    const at = fix.edits[0].span.start;
    return !tokensAround(fix).some(({ start, end }) => start < at && at < end);
  }

  function fixesOf(diagnostic: Diagnostic): QuickFix[] {
    const all = diagnostic.code === "syntax-error" && replaceAllFix(text, lexicon, diagnostic.span);
    const own = (diagnostic.fixes ?? []).map((fix) => adjusted(fix, diagnostic));
    const mending = all ? [all, ...own] : own;
    const silencing = silencingFix(diagnostic, text);
    return [
      ...mending.map((fix, index) => ({ ...fix, isPreferred: index === 0 })),
      ...(silencing && isBetweenTokens(silencing) ? [{ ...silencing, isPreferred: false }] : []),
    ];
  }
  return new Map(yield* mapEach(diagnostics, (one) => [one, fixesOf(one)] as const));
}
