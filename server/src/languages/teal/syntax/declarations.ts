// Parses one top-level declaration. A class is cut into its members, and those whose text is
// known stay the same objects.

import type { Work } from "../../../solvers/work";
import { depthChange } from "../../syntax/boundaries";
import { unclosedBrace } from "../../syntax/braces";
import { MAX_ERRORS_READ } from "../../syntax/limits";
import { detached, type PieceCache, type Pieces } from "../../syntax/piece-cache";
import { shiftedProblem, syntaxError } from "../../syntax/problems";
import { scanWithoutComments } from "../../syntax/scanner";
import { guessSignature } from "../../syntax/signature-guess";
import type { DeclarationSource, Parsed, Problem } from "../../syntax/syntax";
import { listed, type Token } from "../../syntax/tokens";
import type { ClassDeclaration, Declaration, Member, PlacedMember } from "../ast";
import { endOfDeclaration, startsTypeDefinition } from "./boundaries";
import { tealLexicon } from "./lexicon";
import { parseMember, readerOf, type ParsedMember } from "./members";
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

  const problems = [...reader.problems];
  const members = yield* parseMembers(
    text,
    bodyOf(tokens.slice(header.length), problems),
    cache,
    problems,
  );
  const known = parsed?.kind === "class" ? parsed : guessClass(header);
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

/** The tokens between the class's own braces. If a `}` is missing, indentation says whose. */
function bodyOf(tokens: readonly Token[], problems: Problem[]): readonly Token[] {
  if (tokens.length === 0) return tokens;
  const isOpened = tokens[0].text === "{";
  const inner = isOpened ? tokens.slice(1) : tokens;
  const last = tokens[tokens.length - 1];
  const unclosed = tokens.reduce((depth, token) => depth + depthChange(token), 0);
  if (last.text === "}" && (unclosed <= 0 || (last.startsLine && last.indent < inner[0].indent))) {
    return inner.slice(0, -1);
  }
  if (isOpened && unclosed > 0) problems.push(unclosedBrace(tokens[0], last.end));
  return inner;
}

interface CachedMember extends ParsedMember {
  /** Its phrases, which its next version will want. */
  readonly pieces: Pieces;
}

function* parseMembers(
  text: string,
  body: readonly Token[],
  cache: PieceCache,
  problems: Problem[],
): Work<PlacedMember[]> {
  const tokens = listed(body);
  const members: PlacedMember[] = [];
  const copies = new Map<string, number>();
  for (let first = 0; first < body.length && problems.length < MAX_ERRORS_READ;) {
    const end = endOfDeclaration(tokens, first);
    const offset = body[first].start;
    const source = text.slice(offset, body[end - 1].end);
    // Members with the same text must still be different objects.
    const copy = (copies.get(source) ?? 0) + 1;
    copies.set(source, copy);
    const parsed = yield* cachedMember(source, copy, cache);
    members.push({ offset, member: parsed.member });
    for (const problem of parsed.problems) problems.push(shiftedProblem(problem, offset));
    first = end;
  }
  return members;
}

function* cachedMember(source: string, copy: number, cache: PieceCache): Work<ParsedMember> {
  const key = detached(`Member ${copy} ${source}`);
  let cached = cache.get<CachedMember>(key);
  if (!cached) {
    const text = key.slice(-source.length);
    const tokens = scanWithoutComments(text, tealLexicon);
    const own = cache.forPart();
    const { member, problems } = yield* parseMember(text, tokens, own);
    const misplaced = problems.length === 0 && !isAllowedInClass(member);
    const message =
      "a class's body holds only fields, methods, assignments and calls; move this into a method";
    cached = {
      member,
      problems: misplaced ? [syntaxError(tokens[0], message)] : problems,
      pieces: own.used,
    };
    cache.set(key, cached);
    yield;
  }
  cache.keep(cached.pieces);
  return cached;
}

function isAllowedInClass(member: Member): boolean {
  // `assert(e);` is a call if the file declares something of that name.
  if (member.kind === "assert") return member.condition.kind === "parenthesized";
  return ["function", "var", "assignment", "expression"].includes(member.kind);
}
