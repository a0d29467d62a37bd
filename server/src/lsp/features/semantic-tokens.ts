import { SemanticTokensBuilder } from "vscode-languageserver";
import type {
  CancellationToken,
  Range,
  SemanticTokens,
  ServerCapabilities,
  TextDocumentIdentifier,
} from "vscode-languageserver";
import { semanticTokensOf, TOKEN_MODIFIERS, TOKEN_TYPES } from "../../ide/semantic-tokens";
import type { Compilation } from "../../languages/compilation";
import type { Span } from "../../languages/span";
import type { Work } from "../../solvers/work";
import type { Positions } from "../positions";
import type { Session } from "../session";

const CHARACTERS_PER_STEP = 20_000;

export function semanticTokens(session: Session): ServerCapabilities {
  const requests = session.connection.languages.semanticTokens;

  async function answer(
    document: TextDocumentIdentifier,
    range: Range | undefined,
    token: CancellationToken,
  ): Promise<SemanticTokens> {
    const tokens = await session.workWithCompilation(document, token, (compilation, positions) => {
      const whole = { start: 0, end: compilation.root.text.length };
      return encode(compilation, range ? positions.span(range) : whole, positions);
    });
    return tokens ?? { data: [] };
  }

  requests.on(({ textDocument }, token) => answer(textDocument, undefined, token));
  requests.onRange(({ textDocument, range }, token) => answer(textDocument, range, token));
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
  return { semanticTokensProvider: { legend, full: true, range: true } };
}

function* encode(
  compilation: Compilation,
  range: Span,
  positions: Positions,
): Work<SemanticTokens> {
  const builder = new SemanticTokensBuilder();
  let lastStart = -1;
  for (let start = range.start; start <= range.end; start += CHARACTERS_PER_STEP) {
    const part = { start, end: Math.min(start + CHARACTERS_PER_STEP, range.end) };
    for (const { span, type, modifiers } of semanticTokensOf(compilation, part)) {
      // A name on the border belongs to two parts.
      if (span.start <= lastStart) continue;
      lastStart = span.start;
      const { line, character } = positions.position(span.start);
      const bits = modifiers.reduce((sum, one) => sum | (1 << TOKEN_MODIFIERS.indexOf(one)), 0);
      builder.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(type), bits);
    }
    yield;
  }
  return { data: builder.build().data };
}
