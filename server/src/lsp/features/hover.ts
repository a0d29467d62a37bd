import { MarkupKind, type Location, type ServerCapabilities } from "vscode-languageserver";
import { hover } from "../../ide/hover";
import type { Session } from "../session";

export function hovers(session: Session): ServerCapabilities {
  session.connection.onHover(({ textDocument, position }, token) =>
    session.withSnapshot(textDocument, token, (snapshot, positions) => {
      const offset = positions.offset(position);
      const card = hover(snapshot, offset, (span) => linkTo(positions.location(span)));
      if (!card) return undefined;
      const contents = { kind: MarkupKind.Markdown, value: card.markdown };
      return { contents, range: positions.range(card.span) };
    }),
  );
  return { hoverProvider: true };
}

/** A parenthesis would end a Markdown link. */
function linkTo({ uri, range: { start } }: Location): string {
  const address = uri.replaceAll("(", "%28").replaceAll(")", "%29").replaceAll(" ", "%20");
  return `${address}#L${start.line + 1},${start.character + 1}`;
}
