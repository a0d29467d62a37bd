import { SemanticTokensBuilder } from "vscode-languageserver";
import type {
  CancellationToken,
  Range,
  SemanticTokens,
  SemanticTokensLegend,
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
  const legend: SemanticTokensLegend = {
    tokenTypes: session.abilities.tokenLegend(TOKEN_TYPES, "tokenTypes"),
    tokenModifiers: session.abilities.tokenLegend(TOKEN_MODIFIERS, "tokenModifiers"),
  };

  async function answer(
    document: TextDocumentIdentifier,
    range: Range | undefined,
    token: CancellationToken,
  ): Promise<SemanticTokens> {
    const tokens = await session.workWithCompilation(document, token, (compilation, positions) => {
      const whole = { start: 0, end: compilation.root.text.length };
      return encode(compilation, range ? positions.span(range) : whole, positions, legend);
    });
    return tokens ?? { data: [] };
  }

  requests.on(({ textDocument }, token) => answer(textDocument, undefined, token));
  requests.onRange(({ textDocument, range }, token) => answer(textDocument, range, token));
  return { semanticTokensProvider: { legend, full: true, range: true } };
}

function* encode(
  compilation: Compilation,
  range: Span,
  positions: Positions,
  { tokenTypes, tokenModifiers }: SemanticTokensLegend,
): Work<SemanticTokens> {
  const builder = new SemanticTokensBuilder();
  let lastStart = -1;
  for (let start = range.start; start <= range.end; start += CHARACTERS_PER_STEP) {
    const part = { start, end: Math.min(start + CHARACTERS_PER_STEP, range.end) };
    for (const { span, type, modifiers } of semanticTokensOf(compilation, part)) {
      // A name on the border belongs to two parts.
      if (span.start <= lastStart || !tokenTypes.includes(type)) continue;
      lastStart = span.start;
      const { line, character } = positions.position(span.start);
      const indices = modifiers.map((modifier) => tokenModifiers.indexOf(modifier));
      const bits = indices.reduce((sum, index) => (index < 0 ? sum : sum | (1 << index)), 0);
      builder.push(line, character, span.end - span.start, tokenTypes.indexOf(type), bits);
    }
    yield;
  }
  return { data: builder.build().data };
}
