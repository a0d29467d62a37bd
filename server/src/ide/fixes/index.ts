// The quick fixes that an editor offers for one finding. A finding only says what to change in the
// code; what that means for the comments is worked out here, when someone asks.

import type { Compilation } from "../../languages/compilation";
import type { Diagnostic, Fix } from "../../languages/diagnostic";
import { contains } from "../../languages/span";
import { replaceAllFix, withoutLookalikes } from "../../languages/syntax/characters";
import { scan } from "../../languages/syntax/scanner";
import { silencesIn, silencingFix } from "../diagnostics/silencing";
import { LEXICONS } from "../names/cursor";
import { keepingComments, keepingLine, orphanedBy, withRemoved } from "./comments";

export interface QuickFix extends Fix {
  readonly isPreferred: boolean;
}

export function quickFixes(
  diagnostics: readonly Diagnostic[],
  { root: { text }, language }: Compilation,
): Map<Diagnostic, QuickFix[]> {
  if (diagnostics.length === 0) return new Map();
  const lexicon = LEXICONS[language];
  const tokens = scan(withoutLookalikes(text, lexicon).text, lexicon);
  const comments = tokens.filter(({ kind }) => kind === "comment");
  const silences = silencesIn(text, language);

  const adjusted = ({ title, edits }: Fix, { code }: Diagnostic): Fix => {
    const orphans = orphanedBy(edits, silences, tokens);
    // A function's own comments go with it.
    const kept =
      code === "unused-function"
        ? []
        : comments.filter((one) => !orphans.some((orphan) => contains(orphan, one)));
    const changes = withRemoved(orphans, edits, text).map((edit) => keepingLine(edit, silences));
    return { title, edits: changes.map((edit) => keepingComments(edit, text, kept)) };
  };
  // A line may start inside a string or a comment, where no other comment can go.
  const isBetweenTokens = ({ edits: [{ span }] }: Fix): boolean =>
    !tokens.some(({ start, end }) => start < span.start && span.start < end);

  const fixesOf = (diagnostic: Diagnostic): QuickFix[] => {
    const all = diagnostic.code === "syntax-error" && replaceAllFix(text, lexicon, diagnostic.span);
    const own = (diagnostic.fixes ?? []).map((fix) => adjusted(fix, diagnostic));
    const mending = all ? [all, ...own] : own;
    const silencing = silencingFix(diagnostic, text);
    return [
      ...mending.map((fix, index) => ({ ...fix, isPreferred: index === 0 })),
      ...(silencing && isBetweenTokens(silencing) ? [{ ...silencing, isPreferred: false }] : []),
    ];
  };
  return new Map(diagnostics.map((diagnostic) => [diagnostic, fixesOf(diagnostic)]));
}
