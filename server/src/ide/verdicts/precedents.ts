// The verdicts of the last version that was tried, found again in a later text. While trials run or
// the text is broken they stand in for new ones, so that no squiggle changes colour under the cursor.

import type { Compilation, PlacedUnit } from "../../languages/compilation";
import { shifted, touches, type FileSpan, type Span } from "../../languages/span";
import { append } from "../../solvers/collections";
import { changeBetween } from "../../workspace/text-change";
import type { PlacedFinding } from "../diagnostics/finding";
import { caseOf, type Case, type Verdict } from "./verdict";

export class Precedents {
  private readonly root: Pick<Compilation["root"], "uri" | "text" | "units">;
  private readonly texts: ReadonlyMap<string, string>;

  constructor(
    { root, files }: Compilation,
    private readonly cases: readonly Case[],
  ) {
    this.root = { uri: root.uri, text: root.text, units: root.units };
    this.texts = new Map(Array.from(files, ([uri, { text }]) => [uri, text]));
  }

  get hasVerdicts(): boolean {
    return this.cases.some(({ verdict }) => verdict);
  }

  /** Broken code blurs what the analysis is certain of, so there the old certainty stands too. */
  casesFor(now: Compilation, findings: readonly PlacedFinding[], isBroken: boolean): Case[] {
    const edit = new Edit(this.root.text, now.root.text);
    const atStart = new Map<string, PlacedFinding[]>();
    for (const finding of findings) {
      if (finding.suspicion) append(atStart, `${finding.code} ${finding.span.start}`, finding);
    }

    return this.cases.flatMap(({ finding, isCertain, verdict: old }): Case[] => {
      const { code, span: was } = finding;
      const span = edit.beside(was) ?? this.lookUp(was, now) ?? edit.around(was);
      if (!span) return [];
      const verdict = old && this.moved(old, edit, now);
      const candidates = atStart.get(`${code} ${span.start}`) ?? [];
      const successor = candidates.find((one) => one.span.end === span.end) ?? candidates.at(0);
      if (successor && (successor.span.end === span.end || finding.suspicion)) {
        return [isBroken ? { finding: successor, isCertain, verdict } : caseOf(successor, verdict)];
      }
      // The analysis never spoke of it, so its silence now says nothing.
      if (finding.suspicion) return [];
      return [caseOf({ ...finding, span: { ...was, ...span } }, verdict)];
    });
  }

  /** For code that was moved or formatted: the same tokens, in the declaration of the same name. */
  private lookUp(span: Span, { root }: Compilation): Span | undefined {
    const before = this.root.units.findLast((unit) => touches(unit, span.start));
    const after = root.units.find((unit) => before && nameOf(unit) === nameOf(before));
    if (!before || !after) return undefined;
    const tokens = this.root.text.slice(span.start, span.end).match(/\w+|\S/g) ?? [];
    const escaped = tokens.map((token) => (/\w/.test(token) ? `\\b${token}\\b` : `\\${token}`));
    const pattern = new RegExp(escaped.join("\\s*"), "g");

    const matchesIn = (text: string, { start, end }: Span): Span[] =>
      Array.from(text.slice(start, end).matchAll(pattern), ({ 0: match, index }) => ({
        start: start + index,
        end: start + index + match.length,
      }));
    const [old, current] = [matchesIn(this.root.text, before), matchesIn(root.text, after)];
    return current[old.findIndex(({ start }) => start === span.start)];
  }

  /** Steps of the path that lie in changed text are left out. */
  private moved(verdict: Verdict, edit: Edit, { files }: Compilation): Verdict {
    if (verdict.kind !== "seen") return verdict;
    const follow = (span: FileSpan): Span | undefined => {
      if (span.uri === this.root.uri) return edit.beside(span);
      return files.get(span.uri)?.text === this.texts.get(span.uri) ? span : undefined;
    };
    const related = verdict.related?.flatMap(({ span, message }) => {
      const there = follow(span);
      return there ? [{ span: { ...span, ...there }, message }] : [];
    });
    return { ...verdict, related };
  }
}

function nameOf({ unit }: PlacedUnit): string | undefined {
  return unit.procedures.at(0)?.procedure.id;
}

/** The one change that turns a text into another. It tells where spans of the first have gone. */
class Edit {
  private readonly change: Span;
  private readonly growth: number;

  constructor(before: string, after: string) {
    this.change = changeBetween(before, after);
    this.growth = after.length - before.length;
  }

  /** For a span that the change left alone. */
  beside(span: Span): Span | undefined {
    if (span.end <= this.change.start) return span;
    return span.start >= this.change.end ? shifted(span, this.growth) : undefined;
  }

  /** For a span that the change lies in. */
  around({ start, end }: Span): Span | undefined {
    const isInside = start < this.change.start && this.change.end <= end;
    return isInside ? { start, end: end + this.growth } : undefined;
  }
}
