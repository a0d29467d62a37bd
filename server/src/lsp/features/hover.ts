import type { Location, ServerCapabilities } from "vscode-languageserver";
import { hover } from "../../ide/hover";
import { fileIn } from "../../ide/project/importing";
import type { FileSpan } from "../../languages/span";
import type { Session } from "../session";

export function hovers(session: Session): ServerCapabilities {
  session.connection.onHover(({ textDocument, position }, token) =>
    session.workWithImporters(textDocument, token, function* (snapshot, importing, positions) {
      const link = (span: FileSpan): string =>
        linkTo(positions.location(span, fileIn(importing, span.uri)));
      const card = yield* hover(snapshot, positions.offset(position), link, importing);
      if (!card) return undefined;
      return {
        contents: session.abilities.hover(card.markdown),
        range: positions.range(card.span),
      };
    }),
  );
  return { hoverProvider: true };
}

/** A parenthesis would end a Markdown link. */
function linkTo({ uri, range: { start } }: Location): string {
  const address = uri.replaceAll("(", "%28").replaceAll(")", "%29").replaceAll(" ", "%20");
  return `${address}#L${start.line + 1},${start.character + 1}`;
}
