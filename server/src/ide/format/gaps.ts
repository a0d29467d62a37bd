// Decides what stands between each token and the next: nothing, a space, or line breaks.

import type { LanguageId } from "../../languages/compilation";
import type { Span } from "../../languages/span";
import type { PlacedDeclaration } from "../../languages/syntax/syntax";
import { CLOSERS, OPENERS, type Token } from "../../languages/syntax/tokens";
import { tokensOf } from "../names/tokens";
import { layOut, type Layout, type Node, type Place } from "./layout";
import { Spacing } from "./spacing";

export interface Gap {
  /** The blanks that are there now. */
  readonly span: Span;
  readonly lineBreaks: number;
  readonly level: number;
  readonly hasSpace: boolean;
}

/** One blank line at most. */
const MAX_LINE_BREAKS = 2;

/**
 * A `tealtip-ignore` covers one line, so the `silenced` lines, which are in order, are neither split
 * nor joined to others.
 */
export function* gapsOf(
  language: LanguageId,
  text: string,
  declarations: readonly PlacedDeclaration<Node>[],
  silenced: readonly Span[],
): Iterable<Gap> {
  const spacing = new Spacing(language);
  const indenter = new Indenter();
  let previous: Token | undefined;
  let offset = text.startsWith("\uFEFF") ? 1 : 0;
  let isAfterLeadingComment = false;
  let nextSilenced = 0;

  for (const { token, place, isOperand, commentLevel } of placed(language, text, declarations)) {
    const span = { start: offset, end: token.start };
    const written = Math.min(lineBreaksIn(text, span), MAX_LINE_BREAKS);
    const isComment = token.kind === "comment";
    const isAfterComment = previous?.kind === "comment";

    let lineBreaks = written;
    if (place?.line === "new" && !isAfterLeadingComment) lineBreaks = Math.max(written, 1);
    if (place?.line === "same" && !isAfterComment) lineBreaks = 0;
    if (previous?.text === "{" || token.text === "}") lineBreaks = Math.min(lineBreaks, 1);
    while (silenced[nextSilenced]?.end < span.start) nextSilenced++;
    if (silenced[nextSilenced]?.start <= span.end) lineBreaks = written;
    if (!previous) lineBreaks = 0;

    const startsLine = lineBreaks > 0 || !previous;
    const level = isComment
      ? (commentLevel ?? indenter.continuation)
      : indenter.levelOf(token, place, startsLine);
    const isSpaced = isComment || spacing.advanceTo(token, place !== undefined, isOperand === true);
    yield {
      span,
      lineBreaks,
      level: startsLine ? level : 0,
      hasSpace: !startsLine && (isSpaced || isAfterComment),
    };

    isAfterLeadingComment = isComment && (startsLine || isAfterLeadingComment);
    previous = token;
    offset = token.start + token.text.replace(/(?<![ \t])[ \t]+$/, "").length;
  }
  yield {
    span: { start: offset, end: text.length },
    lineBreaks: previous ? 1 : 0,
    level: 0,
    hasSpace: false,
  };
}

interface PlacedToken {
  readonly token: Token;
  readonly place?: Place;
  readonly isOperand?: boolean;
  /** A comment lines up with the statement that follows it. */
  readonly commentLevel?: number;
}

/** A declaration is laid out when its first token comes, so a large file needs no large tables. */
function* placed(
  language: LanguageId,
  text: string,
  declarations: readonly PlacedDeclaration<Node>[],
): Iterable<PlacedToken> {
  let layout: Layout | undefined;
  let next = 0;
  let end = -1;
  let isInClassHeader = false;
  let comments: Token[] = [];
  for (const token of tokensOf(language, text)) {
    if (token.kind === "comment") {
      comments.push(token);
      continue;
    }
    if (!layout || token.start === declarations.at(next)?.start) {
      layout = layOut(text, declarations[next++]);
    }
    let place = layout.places.get(token.start) ?? layout.placesAfter.get(end);
    isInClassHeader ||= layout.classes.has(token.start);
    if (isInClassHeader && token.text === "{") {
      place = { line: "same", level: 0 };
      isInClassHeader = false;
    }
    const commentLevel = place && place.level + (token.text === "}" ? 1 : 0);
    for (const comment of comments) yield { token: comment, commentLevel };
    yield { token, place, isOperand: layout.operands.has(token.start) };
    end = token.end;
    comments = [];
  }
  for (const comment of comments) yield { token: comment, commentLevel: 0 };
}

/** Indents the later lines of a statement: one step, or one more than their open bracket's line. */
class Indenter {
  private statement = 0;
  private line = 0;
  private readonly openedOn: number[] = [];

  get continuation(): number {
    return (this.openedOn.at(-1) ?? this.statement) + 1;
  }

  levelOf({ text }: Token, place: Place | undefined, startsLine: boolean): number {
    if (place) {
      this.statement = this.line = place.level;
      this.openedOn.length = 0;
    }
    const isCloser = !place && CLOSERS.includes(text);
    if (startsLine && !place) this.line = this.continuation - (isCloser ? 1 : 0);
    if (isCloser) this.openedOn.pop();
    if (OPENERS.includes(text)) this.openedOn.push(this.line);
    return this.line;
  }
}

function lineBreaksIn(text: string, { start, end }: Span): number {
  return text.slice(start, end).match(/\r\n|\r|\n/g)?.length ?? 0;
}
