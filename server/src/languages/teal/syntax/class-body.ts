// Cuts a class's body into its members. Those whose text is known stay the same objects.

import type { Work } from "../../../solvers/work";
import { depthChange } from "../../syntax/boundaries";
import { unclosedBrace } from "../../syntax/braces";
import { MAX_ERRORS_READ } from "../../syntax/limits";
import { detached, type PieceCache, type Pieces } from "../../syntax/piece-cache";
import { shiftedProblem, syntaxError } from "../../syntax/problems";
import { scanWithoutComments } from "../../syntax/scanner";
import type { Problem } from "../../syntax/syntax";
import { listed, type Token } from "../../syntax/tokens";
import type { Member, PlacedMember } from "../ast";
import { endOfDeclaration } from "./boundaries";
import { tealLexicon } from "./lexicon";
import { parseMember, type ParsedMember } from "./members";

export interface ClassBody {
  readonly members: readonly PlacedMember[];
  readonly problems: readonly Problem[];
}

interface CachedMember extends ParsedMember {
  /** Its phrases, which its next version will want. */
  readonly pieces: Pieces;
}

const NOT_A_MEMBER =
  "a class's body holds only fields, methods, assignments and calls; move this into a method";

/** `text` is that of the whole class, and `body` has the tokens behind its header. */
export function* parseClassBody(
  className: string,
  text: string,
  body: readonly Token[],
  cache: PieceCache,
): Work<ClassBody> {
  const problems: Problem[] = [];
  const tokens = listed(withoutBraces(body, problems));
  const members: PlacedMember[] = [];
  const copies = new Map<string, number>();
  let first = 0;
  while (tokens.has(first) && problems.length < MAX_ERRORS_READ) {
    const end = endOfDeclaration(tokens, first);
    const offset = tokens.at(first).start;
    const source = text.slice(offset, tokens.at(end - 1).end);
    // Members with the same text are still different objects, unless their classes share a name.
    const copy = (copies.get(source) ?? 0) + 1;
    copies.set(source, copy);
    const parsed = yield* cachedMember(`Member ${className} ${copy} `, source, cache);
    members.push({ offset, member: parsed.member });
    for (const problem of parsed.problems) problems.push(shiftedProblem(problem, offset));
    first = end;
  }
  return { members, problems };
}

/** The tokens between the class's own braces. If a `}` is missing, indentation says whose. */
function withoutBraces(tokens: readonly Token[], problems: Problem[]): readonly Token[] {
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

function* cachedMember(label: string, source: string, cache: PieceCache): Work<ParsedMember> {
  const key = detached(label + source);
  let cached = cache.get<CachedMember>(key);
  if (!cached) {
    const text = key.slice(label.length);
    const tokens = scanWithoutComments(text, tealLexicon);
    const own = cache.forPart();
    const { member, problems } = yield* parseMember(text, tokens, own);
    const isMisplaced = problems.length === 0 && !isAllowedInClass(member);
    cached = {
      member,
      problems: isMisplaced ? [syntaxError(tokens[0], NOT_A_MEMBER)] : problems,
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
