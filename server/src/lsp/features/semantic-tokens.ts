import { SemanticTokensBuilder } from "vscode-languageserver";
import type { SemanticTokens, ServerCapabilities } from "vscode-languageserver";
import { semanticTokensOf, TOKEN_MODIFIERS, TOKEN_TYPES } from "../../ide/semantic-tokens";
import type { SemanticToken } from "../../ide/semantic-tokens";
import type { Positions } from "../positions";
import type { Session } from "../session";

export function semanticTokens(session: Session): ServerCapabilities {
  const requests = session.connection.languages.semanticTokens;
  const none: SemanticTokens = { data: [] };
  requests.on(async ({ textDocument }, token) => {
    const tokens = session.withCompilation(textDocument, token, (compilation, positions) =>
      encode(semanticTokensOf(compilation), positions),
    );
    return (await tokens) ?? none;
  });
  requests.onRange(async ({ textDocument, range }, token) => {
    const tokens = session.withCompilation(textDocument, token, (compilation, positions) =>
      encode(semanticTokensOf(compilation, positions.span(range)), positions),
    );
    return (await tokens) ?? none;
  });
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
  return { semanticTokensProvider: { legend, full: true, range: true } };
}

function encode(tokens: readonly SemanticToken[], positions: Positions): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { span, type, modifiers } of tokens) {
    const { line, character } = positions.position(span.start);
    const bits = modifiers.reduce((sum, one) => sum | (1 << TOKEN_MODIFIERS.indexOf(one)), 0);
    builder.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(type), bits);
  }
  return { data: builder.build().data };
}
