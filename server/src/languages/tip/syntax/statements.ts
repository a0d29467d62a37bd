// TIP's compound statements, and its holes.

import type { Work } from "../../../solvers/work";
import type { Span } from "../../span";
import { seemsToDeclare } from "../../syntax/habits";
import { only, syntaxError } from "../../syntax/problems";
import { StatementParser } from "../../syntax/statement-parser";
import type { Token } from "../../syntax/tokens";
import type { Expression, Hole, Name, Statement } from "../ast";
import type { TipTrees } from "./grammar";

export class TipStatementParser extends StatementParser<Statement, Hole, TipTrees> {
  protected compound(): Work<Statement> | undefined {
    const { kind, text } = this.reader.next;
    if (kind === "block-start") return this.block();
    return text === "if" || text === "while" ? this.conditional() : undefined;
  }

  protected *afterUnknownHeader(first: number): Work<Statement> {
    const condition = this.hole(first);
    const whenTrue = yield* this.block();
    const isNestedFunction = whenTrue.statements.at(-1)?.kind === "return";
    if (isNestedFunction) return this.hole(first);
    const whenFalse = yield* this.elseBranch();
    return { kind: "if", span: this.reader.spanSince(first), condition, whenTrue, whenFalse };
  }

  protected holeOf(tokens: readonly Token[], span: Span): Hole {
    const declares = seemsToDeclare(tokens);
    const mentions = tokens
      .filter((token, index) => token.kind === "name" && tokens[index - 1]?.text !== ".")
      .filter((token) => !declares || token !== tokens[0])
      .map(nameOf);
    return {
      kind: "hole",
      span,
      mentions,
      declares,
      returns: tokens.some(({ text }) => text === "return"),
    };
  }

  private *conditional(): Work<Statement> {
    const { reader } = this;
    const first = reader.index;
    const keyword = reader.next;
    const parsed = reader.read("Condition", this.endOfCondition());
    const condition: Expression = parsed && !this.isAtMadeUpBrace ? parsed : this.hole(first);
    const body = yield* parsed ? this.body(keyword) : this.bodyOfBroken(keyword);
    if (keyword.text === "while")
      return { kind: "while", span: reader.spanSince(first), condition, body };
    const whenFalse = yield* this.elseBranch();
    return { kind: "if", span: reader.spanSince(first), condition, whenTrue: body, whenFalse };
  }

  /** Behind the `)` that matches the first `(`, unless there is more before the block. */
  private endOfCondition(): number {
    const { reader } = this;
    const end = reader.endOfPhrase();
    if (reader.tokens.at(end).kind === "block-start") return end;
    const closer = reader.closerOf(reader.index + 1, end);
    return closer === undefined ? this.endOfHeader() : closer + 1;
  }

  private *elseBranch(): Work<Statement | undefined> {
    if (this.reader.next.text !== "else") return undefined;
    this.reader.index++;
    return yield* this.body(this.reader.previous);
  }

  private *body(keyword: Token): Work<Statement> {
    const { reader } = this;
    if (reader.isAtEndOfBlock || reader.next.text === "else") {
      reader.report(
        syntaxError(
          reader.previous,
          `expected a statement as the body of this \`${keyword.text}\``,
        ),
      );
      return this.hole(reader.index);
    }
    const body = yield* this.statement();
    if (body.kind === "var") {
      reader.report(
        syntaxError(
          body.span,
          `a declaration cannot be the body of \`${keyword.text}\` without braces`,
        ),
      );
    }
    return body;
  }
}

export function nameOf(token: Token): Name {
  return { kind: "name", span: only(token), text: token.text };
}
