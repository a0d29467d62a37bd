// Parses one TIP function or fragment, and checks the rule that its `return` comes last.

import type { Work } from "../../../solvers/work";
import { PhraseReader } from "../../syntax/phrase-reader";
import type { PieceCache } from "../../syntax/piece-cache";
import { insertion, syntaxError } from "../../syntax/problems";
import { scanWithoutComments } from "../../syntax/scanner";
import { guessSignature } from "../../syntax/signature-guess";
import type { DeclarationSource, Parsed, Problem } from "../../syntax/syntax";
import { listed, type Token } from "../../syntax/tokens";
import type { Block, Declaration, FunctionDeclaration, Statement } from "../ast";
import { opensRecord, startsFunction } from "./boundaries";
import { tipGrammar, type TipTrees } from "./grammar";
import { tipLexicon } from "./lexicon";
import { nameOf, TipStatementParser } from "./statements";

type Reader = PhraseReader<TipTrees>;

export function* parseDeclaration(
  { text, isAlone }: DeclarationSource,
  cache: PieceCache,
): Work<Parsed<Declaration>> {
  const tokens = scanWithoutComments(text, tipLexicon);
  const isFunction = startsFunction(listed(tokens), 0) || (!isAlone && hasHeaderLine(tokens));
  const reader = new PhraseReader({
    text,
    tokens,
    cache,
    isFunction,
    grammar: tipGrammar,
    opensLiteral: opensRecord,
  });
  if (!isFunction && !isAlone) return { problems: [strayText(reader)] };

  const declaration = yield* isFunction ? parseFunction(reader) : parseFragment(reader);
  if (!reader.hasRepairedBraces) checkReturns(declaration, reader);
  return { declaration, problems: reader.problems };
}

/** Between functions, a first line with a name and a `{` can only be meant as a header. */
function hasHeaderLine(tokens: readonly Token[]): boolean {
  const stop = tokens.findIndex(
    (token, index) => index > 0 && (token.startsLine || token.text === "{"),
  );
  return (
    tokens[0].kind === "name" && tokens[stop]?.text === "{" && !opensRecord(listed(tokens), stop)
  );
}

function strayText(reader: Reader): Problem {
  const first = reader.next;
  if (first.text === "var")
    return syntaxError(first, "TIP has no global variables; declare this inside a function");
  const end = reader.endOfBrokenPhrase(reader.endOfPhrase());
  if (
    first.kind === "keyword" ||
    (first.kind === "name" && reader.tokens.at(end - 1).text === ";")
  ) {
    return syntaxError(first, "this statement must be inside a function");
  }
  if (!reader.tokens.has(0)) return reader.problems[0];
  const header = reader.match("Header", end);
  if ("problem" in header) return header.problem;
  return syntaxError(
    reader.tokens.at(end - 1),
    "expected `{` and the function's body after its header",
  );
}

function* parseFragment(reader: Reader): Work<Declaration> {
  const statements = yield* new TipStatementParser(reader).statements();
  const span = reader.spanSince(0);
  return { kind: "fragment", span, body: { kind: "block", span, statements } };
}

function* parseFunction(reader: Reader): Work<FunctionDeclaration> {
  const end = reader.findBefore(({ startsLine, text }, index) => {
    const isAfterList = reader.tokens.at(index - 1).text === ")" && text !== "poly";
    return startsLine && (isAfterList || text === "var" || text === "return");
  });
  const header = reader.read("Header", end);
  const guess = guessSignature(reader.tokensSince(0));
  if (header && reader.next.kind !== "block-start") {
    const last = reader.previous;
    reader.report(
      syntaxError(last, "expected `{` after the function's header", insertion(last.end, " {")),
    );
  }
  const body = yield* parseBody(reader);
  return {
    kind: "function",
    span: reader.spanSince(0),
    name: header?.name ?? nameOf(guess.name ?? reader.tokens.at(0)),
    parameters: header?.parameters ?? guess.parameters.map(nameOf),
    brokenHeader: !header,
    poly: header?.poly,
    body,
  };
}

/** All that is left: normally one block. */
function* parseBody(reader: Reader): Work<Block> {
  const first = reader.index;
  const parser = new TipStatementParser(reader);
  const block = reader.next.kind === "block-start" ? yield* parser.block() : undefined;
  if (block && reader.isAtEndOfBlock) return block;
  if (block && !reader.hasRepairedBraces)
    reader.report(syntaxError(reader.next, "expected the function to end before this"));
  const rest = yield* parser.statements();
  return {
    kind: "block",
    span: reader.spanSince(first),
    statements: [...(block?.statements ?? []), ...rest],
  };
}

function checkReturns({ kind, body }: Declaration, reader: Reader): void {
  const last = body.statements.findLast((statement) => statement.kind !== "hole");
  const exits = exitsIn(body, []);
  for (const exit of exits) {
    if (exit.kind !== "return" || exit === last) continue;
    const keyword = { start: exit.span.start, end: exit.span.start + "return".length };
    const advice = "assign the result to a variable here, and return that at the end";
    reader.report(
      syntaxError(keyword, `in TIP, \`return\` can only be a function's last statement; ${advice}`),
    );
  }

  const mayBeInHole =
    body.statements.at(-1)?.kind === "hole" || reader.previous.kind !== "block-end";
  if (kind === "fragment" || exits.length > 0 || mayBeInHole) return;
  const brace = reader.previous;
  const fix = insertion(brace.start, brace.startsLine ? "  return 0;\n" : "return 0; ");
  reader.report(
    syntaxError(brace, "expected `return` before this `}`: a TIP function must end with one", fix),
  );
}

/** The `return` statements, and the holes that hold the word. */
function exitsIn(statement: Statement | undefined, exits: Statement[]): Statement[] {
  switch (statement?.kind) {
    case "return":
      exits.push(statement);
      break;
    case "hole":
      if (statement.returns) exits.push(statement);
      break;
    case "block":
      for (const inner of statement.statements) exitsIn(inner, exits);
      break;
    case "if":
      exitsIn(statement.whenTrue, exits);
      exitsIn(statement.whenFalse, exits);
      break;
    case "while":
      exitsIn(statement.body, exits);
      break;
  }
  return exits;
}
