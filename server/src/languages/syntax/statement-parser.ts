// Puts phrases together into blocks and compound statements, and puts a hole where a phrase does
// not parse. This is the part that both languages share; each adds its own compound statements.

import type { Work } from "../../solvers/work";
import type { Span } from "../span";
import { isDedented } from "./boundaries";
import { MAX_ERRORS_READ, MAX_TREE_DEPTH } from "./limits";
import { TOO_DEEP } from "./nesting";
import type { PhraseReader } from "./phrase-reader";
import { limitPassed, syntaxError } from "./problems";
import { findToken, type Token } from "./tokens";

export interface Block<Statement> {
  readonly kind: "block";
  readonly span: Span;
  readonly statements: readonly Statement[];
}

const STATEMENTS_BETWEEN_PAUSES = 32;

export abstract class StatementParser<
  Statement,
  Hole extends Statement,
  Trees extends { Phrase: Statement },
> {
  private depth = 0;
  private count = 0;
  /** The end of the last phrase that failed. Until then, each line is tried by itself. */
  private brokenUntil = 0;

  constructor(protected readonly reader: PhraseReader<Trees>) {}

  /** The statement at the cursor, if it starts with a brace or with a header's keyword. */
  protected abstract compound(): Work<Statement> | undefined;

  /** The block at the cursor follows a phrase, starting at `first`, that is no known header. */
  protected abstract afterUnknownHeader(first: number): Work<Statement>;

  protected abstract holeOf(tokens: readonly Token[], span: Span): Hole;

  /** The statements up to the end of the enclosing block. */
  *statements(): Work<Statement[]> {
    const statements: Statement[] = [];
    while (!this.reader.isAtEndOfBlock) {
      statements.push(yield* this.statement());
      if (++this.count % STATEMENTS_BETWEEN_PAUSES === 0) yield;
    }
    return statements;
  }

  *statement(): Work<Statement> {
    const { reader } = this;
    if (reader.errorCount >= MAX_ERRORS_READ) return this.skipRestOfBlock();
    if (this.depth >= MAX_TREE_DEPTH) {
      const message = `${TOO_DEEP}: the limit is ${MAX_TREE_DEPTH} levels of statements and blocks`;
      reader.report(limitPassed(reader.next, message));
      return this.skipRestOfBlock();
    }
    this.depth++;
    const statement = yield* this.compound() ?? this.simple();
    this.depth--;
    return statement;
  }

  *block(): Work<Block<Statement>> {
    const first = this.reader.index++;
    const statements = yield* this.statements();
    this.reader.index++;
    return { kind: "block", span: this.reader.spanSince(first), statements };
  }

  /** What follows a broken header is its body only if it looks like one. */
  protected *bodyOfBroken(header: Token): Work<Block<Statement>> {
    const { reader } = this;
    if (reader.next.kind === "block-start") return yield* this.block();
    const first = reader.index;
    const isComplete = reader.previous.text === ";" || reader.isAtEndOfBlock;
    const isEmpty = isComplete || reader.next.text === "else" || isDedented(reader.next, header);
    const statements = isEmpty ? [] : [yield* this.statement()];
    return { kind: "block", span: reader.spanSince(first), statements };
  }

  /** A broken header reaches to its block if it has one, and else to the end of its line. */
  protected endOfHeader(): number {
    const { reader } = this;
    const end = reader.endOfPhrase();
    if (reader.tokens.at(end).kind === "block-start") return end;
    return reader.findBefore((token, index) => index >= end || token.startsLine);
  }

  /** A header whose `{` had to be made up is still being typed, even if it happens to parse. */
  protected get isAtMadeUpBrace(): boolean {
    const { kind, start, end } = this.reader.next;
    return kind === "block-start" && start === end;
  }

  /** The tokens from `first` to the cursor, as a hole. */
  protected hole(first: number): Hole {
    return this.holeOf(this.reader.tokensSince(first), this.reader.spanSince(first));
  }

  private *simple(): Work<Statement> {
    const { reader } = this;
    const first = reader.index;
    if (reader.next.text === "else") return yield* this.strayElse();

    if (first >= this.brokenUntil) {
      const end = reader.endOfPhrase();
      const match = reader.match("Phrase", end);
      if ("tree" in match) {
        reader.index = end;
        return match.tree;
      }
      this.brokenUntil = end;
    }
    const end = reader.endOfBrokenPhrase(this.brokenUntil);
    const hasBlock =
      reader.tokens.at(end).kind === "block-start" && reader.tokens.at(end - 1).text !== ";";
    if (!hasBlock) return reader.read("Phrase", end) ?? this.hole(first);

    // The brace is read with the phrase, so that the error can speak of it.
    reader.read("Phrase", end + 1);
    reader.index = end;
    const compound = yield* this.afterUnknownHeader(first);
    const isDoWhile = reader.tokens.at(first).text === "do" && reader.next.text === "while";
    if (isDoWhile) reader.index = reader.endOfPhrase();
    return compound;
  }

  private *strayElse(): Work<Statement> {
    const { reader } = this;
    const first = reader.index++;
    reader.report(syntaxError(reader.previous, "this `else` has no `if` before it"));
    const hasBody = !reader.isAtEndOfBlock && reader.next.text !== "else";
    if (hasBody && !(reader.next.startsLine && reader.next.text === "return"))
      yield* this.statement();
    return this.hole(first);
  }

  private skipRestOfBlock(): Hole {
    const { reader } = this;
    const first = reader.index;
    let depth = 0;
    reader.index = findToken(reader.tokens, first, ({ kind }) => {
      if (kind === "block-start") depth++;
      return kind === "block-end" && --depth < 0;
    });
    return this.hole(first);
  }
}
