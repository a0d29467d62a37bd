// Teal's compound statements, and its holes.

import type { Work } from "../../../solvers/work";
import type { Fix } from "../../diagnostic";
import type { Span } from "../../span";
import { seemsToDeclare } from "../../syntax/habits";
import { only, syntaxError } from "../../syntax/problems";
import { StatementParser } from "../../syntax/statement-parser";
import type { Token } from "../../syntax/tokens";
import type { Binding, Block, Hole, Name, Statement } from "../ast";
import type { TealTrees } from "./grammar";
import { NO_ELSE_IF } from "./habits";

export class TealStatementParser extends StatementParser<Statement, Hole, TealTrees> {
  protected compound(): Work<Statement> | undefined {
    const { next, tokens, index } = this.reader;
    if (next.kind === "block-start") return this.block();
    if (next.text === "if" || next.text === "while") return this.conditional();
    return next.text === "for" && tokens.at(index + 1).kind === "name" ? this.forLoop() : undefined;
  }

  protected *afterUnknownHeader(first: number): Work<Statement> {
    const word = this.reader.tokens.at(first).text;
    if (word === "for") return yield* this.brokenForLoop(first);
    const condition = this.hole(first);
    const whenTrue = yield* this.block();
    if (word === "fun") return this.hole(first);
    const whenFalse = yield* this.elseBranch();
    return { kind: "if", span: this.reader.spanSince(first), condition, whenTrue, whenFalse };
  }

  protected holeOf(tokens: readonly Token[], span: Span): Hole {
    return holeOf(tokens, span);
  }

  private *conditional(): Work<Statement> {
    const { reader } = this;
    const first = reader.index;
    const keyword = reader.next;
    const parsed = reader.read("Condition", this.endOfHeader());
    const condition = parsed && this.isAtWrittenBrace ? parsed : this.hole(first);
    const body = yield* parsed ? this.body(keyword) : this.bodyOfBroken(keyword);
    if (keyword.text === "while")
      return { kind: "while", span: reader.spanSince(first), condition, body };
    const whenFalse = yield* this.elseBranch();
    return { kind: "if", span: reader.spanSince(first), condition, whenTrue: body, whenFalse };
  }

  private *forLoop(): Work<Statement> {
    const { reader } = this;
    const first = reader.index;
    const keyword = reader.next;
    const header = reader.read("ForHeader", this.endOfHeader());
    if (!header) return yield* this.brokenForLoop(first);
    const range = this.isAtWrittenBrace ? header.range : this.hole(first);
    const body = yield* this.body(keyword);
    return { kind: "for", span: reader.spanSince(first), binding: header.binding, range, body };
  }

  /** The first name in the header is taken to be the loop's variable. */
  private *brokenForLoop(first: number): Work<Statement> {
    const { reader } = this;
    const range = this.hole(first);
    const variable = reader
      .tokensSince(first + 1)
      .find(({ kind, text }) => kind === "name" && text !== "int");
    const body = yield* this.bodyOfBroken(reader.tokens.at(first));
    const span = reader.spanSince(first);
    if (!variable) return { kind: "while", span, condition: range, body };
    return { kind: "for", span, binding: bindingOf(variable), range, body };
  }

  private *elseBranch(): Work<Block | undefined> {
    const { reader } = this;
    if (reader.next.text !== "else") return undefined;
    const keyword = reader.next;
    const first = ++reader.index;
    if (reader.tokens.at(first).text !== "if") return yield* this.body(keyword);

    const inner = yield* this.statement();
    const elseIf = { start: keyword.start, end: reader.tokens.at(first).end };
    reader.report(syntaxError(elseIf, NO_ELSE_IF, bracesAround(inner.span)));
    return { kind: "block", span: inner.span, statements: [inner] };
  }

  private *body(keyword: Token): Work<Block> {
    const { next, previous } = this.reader;
    const body = yield* this.bodyOfBroken(keyword);
    if (next.kind !== "block-start") {
      const message = `expected \`{\`: the body of \`${keyword.text}\` needs braces`;
      const fix = body.statements.length > 0 ? bracesAround(body.span) : undefined;
      this.reader.report(syntaxError(previous, message, fix));
    }
    return body;
  }

  private get isAtWrittenBrace(): boolean {
    return this.reader.next.kind === "block-start" && !this.isAtMadeUpBrace;
  }
}

function bracesAround({ start, end }: Span): Fix {
  const edits = [
    { span: { start, end: start }, text: "{ " },
    { span: { start: end, end }, text: " }" },
  ];
  return { title: "Add braces", edits };
}

export function holeOf(tokens: readonly Token[], span: Span): Hole {
  const declared =
    seemsToDeclare(tokens) || tokens.at(0)?.text === "fun" ? tokens.at(1) : undefined;
  return {
    kind: "hole",
    span,
    mentions: tokens.filter(({ kind }) => kind === "name").map(nameOf),
    declares: declared?.kind === "name" ? nameOf(declared) : undefined,
    returns: tokens.some(({ text }) => text === "return"),
  };
}

export function nameOf(token: Token): Name {
  return { span: only(token), text: token.text };
}

export function bindingOf(token: Token): Binding {
  return { span: only(token), name: nameOf(token) };
}
