// Parses successive versions of one file. It scans anew only around the change, and parses only the
// declarations whose text is new; the others stay the same objects, wherever they have moved.

import type { Span } from "../languages/span";
import { withoutLookalikes, type PlainText } from "../languages/syntax/characters";
import { MAX_ERRORS_READ } from "../languages/syntax/limits";
import { detached, PieceCache, type Pieces } from "../languages/syntax/piece-cache";
import { shiftedProblem } from "../languages/syntax/problems";
import { LazyTokens } from "../languages/syntax/scanner";
import type {
  Parsed,
  ParseResult,
  PlacedDeclaration,
  Problem,
  Syntax,
} from "../languages/syntax/syntax";
import { capped, checkSize } from "../languages/syntax/whole-file";
import type { Work } from "../solvers/work";
import type { WorkLog } from "../solvers/work-log";
import { SizeMeter } from "./size-meter";
import { changeBetween } from "./text-change";

/** A declaration and the blanks before it. A file's segments follow each other without gaps. */
interface Segment<Declaration> {
  readonly from: number;
  readonly start: number;
  readonly end: number;
  /** Finding its end looked at no text behind this offset. */
  readonly reach: number;
  readonly content: Content<Declaration>;
  /** These two are the content's. Each edit reads them in every segment, and here they are at hand. */
  readonly declaration: Declaration | undefined;
  readonly errors: number;
}

interface Content<Declaration> extends Parsed<Declaration> {
  /** All that the parse depends on. Only that of a declaration which is alone starts with a blank. */
  readonly key: string;
  readonly pieces: Pieces;
}

export class ParsedFile<Declaration> {
  private readonly meter = new SizeMeter();
  private text = "";
  /** What the segments were cut from. */
  private plainText = "";
  private segments: readonly Segment<Declaration>[] = [];
  private result: ParseResult<Declaration> = { declarations: [], diagnostics: [] };
  /** It outlives an update that is dropped, so that typing does not restart a long first parse. */
  private available: Pieces = new Map();

  constructor(private readonly syntax: Syntax<Declaration>) {}

  /** The same text as last time gives the same result object. */
  *update(text: string, log: WorkLog): Work<ParseResult<Declaration>> {
    if (text === this.text) return this.result;
    const plain = yield* this.readable(text);
    this.segments = yield* this.segmentsOf(plain.text, log);
    this.text = text;
    this.plainText = plain.text;
    this.result = this.place(plain.problems);
    this.available = new Map();
    return this.result;
  }

  private *readable(text: string): Work<PlainText> {
    const size = yield* this.meter.measure(text);
    const refusal = checkSize(text, size) ?? this.syntax.recognizeForeign?.(text);
    if (refusal) return { text: "", problems: [refusal] };
    return size.unusual > 0 ? withoutLookalikes(text, this.syntax.lexicon) : { text, problems: [] };
  }

  private *segmentsOf(text: string, log: WorkLog): Work<Segment<Declaration>[]> {
    const { intact, displaced } = this.survivorsIn(text);
    const segments: Segment<Declaration>[] = [];
    let next = 0;
    let position = 0;
    let errors = 0;
    while (errors < MAX_ERRORS_READ) {
      while (next < intact.length && intact[next].from < position) next++;
      const isIntact = next < intact.length && intact[next].from === position;
      const segment = isIntact ? intact[next] : yield* this.read(text, position, displaced, log);
      if (!segment) break;
      segments.push(segment);
      position = segment.end;
      errors += segment.errors;
    }
    return segments;
  }

  /** Sorts the last version's segments into those that the change cannot affect, and the rest. */
  private survivorsIn(text: string): Survivors<Declaration> {
    const change = changeBetween(this.plainText, text);
    const growth = text.length - this.plainText.length;
    const intact: Segment<Declaration>[] = [];
    const displaced = new Map<string, Content<Declaration>>();
    for (const segment of this.segments) {
      if (segment.reach < change.start) {
        intact.push(segment);
      } else if (segment.from > change.end) {
        intact.push(moved(segment, growth));
      } else {
        displaced.set(segment.content.key, segment.content);
        segment.content.pieces.forEach((piece, key) => this.available.set(key, piece));
      }
    }
    return { intact, displaced };
  }

  private *read(
    text: string,
    from: number,
    displaced: Map<string, Content<Declaration>>,
    log: WorkLog,
  ): Work<Segment<Declaration> | undefined> {
    const extent = this.extentAfter(text, from);
    if (!extent) return undefined;
    const { start, end, reach, isAlone } = extent;
    const own = detached(text.slice(start, end));
    // No braces stand between a fragment's statements and the blanks around it, which fixes look at.
    const key = isAlone ? ` ${text}` : own;

    let content = displaced.get(key);
    displaced.delete(key);
    if (!content) {
      const cache = new PieceCache(this.available);
      const parsed = yield* this.syntax.parse({ text: own, isAlone }, cache);
      if (parsed.declaration) log.record("parse", this.syntax.nameOf(parsed.declaration));
      content = { key, pieces: cache.used, ...parsed };
      yield;
    }
    const { declaration, problems } = content;
    return { from, start, end, reach, content, declaration, errors: problems.length };
  }

  private extentAfter(text: string, from: number): Extent | undefined {
    const tokens = new LazyTokens(text, this.syntax.lexicon, from);
    if (!tokens.has(0)) return undefined;
    const count = this.syntax.endOfDeclaration(tokens);
    const { start } = tokens.at(0);
    const { end } = tokens.at(count - 1);
    const isAlone =
      from === 0 && this.syntax.dependsOnBeingAlone?.(tokens) === true && !tokens.has(count);
    return { start, end, reach: tokens.reach, isAlone };
  }

  private place(fileProblems: readonly Problem[]): ParseResult<Declaration> {
    const declarations: PlacedDeclaration<Declaration>[] = [];
    const problems = [...fileProblems];
    for (const { start, end, declaration, errors, content } of this.segments) {
      if (declaration) declarations.push({ start, end, declaration });
      if (errors === 0) continue;
      for (const problem of content.problems) problems.push(shiftedProblem(problem, start));
    }
    const misplaced = this.syntax.checkOrder?.(declarations) ?? [];
    return { declarations, diagnostics: capped(problems.concat(misplaced)) };
  }
}

interface Extent extends Span {
  readonly reach: number;
  readonly isAlone: boolean;
}

interface Survivors<Declaration> {
  /** At their places in the new text. */
  readonly intact: readonly Segment<Declaration>[];
  /** By key. */
  readonly displaced: Map<string, Content<Declaration>>;
}

function moved<Declaration>(segment: Segment<Declaration>, by: number): Segment<Declaration> {
  if (by === 0) return segment;
  const { from, start, end, reach, content, declaration, errors } = segment;
  return {
    from: from + by,
    start: start + by,
    end: end + by,
    reach: reach + by,
    content,
    declaration,
    errors,
  };
}
