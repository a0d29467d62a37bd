// Parses one top-level declaration.

import type { Work } from "../../../solvers/work";
import { depthChange } from "../../syntax/boundaries";
import type { PieceCache } from "../../syntax/piece-cache";
import { syntaxError } from "../../syntax/problems";
import { scanWithoutComments } from "../../syntax/scanner";
import { guessSignature } from "../../syntax/signature-guess";
import type { DeclarationSource, Parsed } from "../../syntax/syntax";
import { listed, type Token } from "../../syntax/tokens";
import type { ClassDeclaration, Declaration } from "../ast";
import { startsTypeDefinition } from "./boundaries";
import { parseClassBody } from "./class-body";
import { tealLexicon } from "./lexicon";
import { parseMember, readerOf } from "./members";
import { bindingOf, holeOf, nameOf } from "./statements";

export function* parseDeclaration(
  { text }: DeclarationSource,
  cache: PieceCache,
): Work<Parsed<Declaration>> {
  const tokens = scanWithoutComments(text, tealLexicon);
  if (tokens[0].text === "import") return parseImport(text, tokens, cache);
  if (startsTypeDefinition(listed(tokens), 0))
    return yield* parseTypeDefinition(text, tokens, cache);

  const { member, problems } = yield* parseMember(text, tokens, cache);
  if (problems.length > 0 || member.kind === "function" || member.kind === "var")
    return { declaration: member, problems };
  const message =
    "a statement cannot stand at the top level; move it into a function such as `main`";
  return { declaration: member, problems: [syntaxError(tokens[0], message)] };
}

function parseImport(
  text: string,
  tokens: readonly Token[],
  cache: PieceCache,
): Parsed<Declaration> {
  const path = upToBrace(tokens);
  const reader = readerOf(text, path, cache);
  const declaration = reader.read("Import", path.length);
  if (declaration) return { declaration, problems: [] };
  const hole = holeOf(tokens, { start: 0, end: text.length });
  return { declaration: { ...hole, declares: hole.mentions.at(-1) }, problems: reader.problems };
}

function* parseTypeDefinition(
  text: string,
  tokens: readonly Token[],
  cache: PieceCache,
): Work<Parsed<Declaration>> {
  const header = upToBrace(tokens);
  const reader = readerOf(text, header, cache);
  const hasBody = header.length < tokens.length;
  const isRecordOrAlias = !hasBody && tokens[0].text === "type";
  const parsed = reader.read(isRecordOrAlias ? "RecordOrAlias" : "ClassHeader", header.length);
  if (parsed && isRecordOrAlias) return { declaration: parsed, problems: [] };
  if (parsed && tokens.at(header.length)?.text !== "{") {
    reader.report(
      syntaxError(reader.previous, "expected `{` and the members of the class after `=`"),
    );
  }

  const known = parsed?.kind === "class" ? parsed : guessClass(header);
  const { members, problems: inBody } = yield* parseClassBody(
    known.name.text,
    text,
    tokens.slice(header.length),
    cache,
  );
  const problems = [...reader.problems, ...inBody];
  return { declaration: { ...known, span: { start: 0, end: text.length }, members }, problems };
}

/** Without the brace, and without members that follow where a class lacks it. */
function upToBrace(tokens: readonly Token[]): readonly Token[] {
  const isMember = ({ text, startsLine }: Token): boolean =>
    startsLine && (text === "fun" || text === "var");
  const end = tokens.findIndex((token) => depthChange(token) !== 0 || isMember(token));
  return end < 0 ? tokens : tokens.slice(0, end);
}

function guessClass(header: readonly Token[]): ClassDeclaration {
  const [keyword, name] = header;
  const hasFields = header.some(({ text }) => text === "(");
  return {
    kind: "class",
    span: { start: 0, end: name.end },
    keyword: keyword.text as ClassDeclaration["keyword"],
    name: nameOf(name),
    typeParameters: [],
    parameters: hasFields ? guessSignature(header).parameters.map(bindingOf) : [],
    supertypes: [],
    brokenHeader: true,
  };
}
