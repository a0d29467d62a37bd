import { RequestType } from "vscode-languageserver";
import type { CodeLens, ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver";
import { lensSites, type Lens, type LensSite } from "../../ide/code-lens";
import type { Compilation } from "../../languages/compilation";
import type { Work } from "../../solvers/work";
import type { Snapshot } from "../../workspace/snapshot";
import type { Calls } from "../background/importers";
import type { Positions } from "../positions";
import { ENTRY_PARAMETERS_REQUEST, RUN_COMMAND, SHOW_LOCATIONS_COMMAND } from "../protocol";
import type { Session } from "../session";

/**
 * A program of up to this many procedures gets its lenses with their titles, so that no editor
 * shows a placeholder. In a larger one the editor asks for the titles of those that it shows.
 */
const MOST_PROCEDURES_IN_FULL = 500;

type LensKey = readonly [uri: string, key: string];

/** The lenses that the editor was last given, whose titles it may ask for. */
interface Listing {
  readonly sites: ReadonlyMap<string, LensSite>;
  isValid(): boolean;
}

/** The request waits out an analysis, and meanwhile the editor keeps the old lenses. */
export function lenses(session: Session): ServerCapabilities {
  const { connection } = session;
  const listings = new WeakMap<Snapshot, Listing>();

  function* list(snapshot: Snapshot, { graph, isComplete }: Calls): Work<Listing["sites"]> {
    const isValid = session.watchOpenPrograms();
    const found = yield* lensSites(snapshot, graph, isComplete);
    const sites = new Map(found.map((site) => [site.key, site]));
    listings.set(snapshot, { sites, isValid });
    return sites;
  }

  connection.onCodeLens(async ({ textDocument }, token) => {
    await session.untilImporters(textDocument, token, "brief");
    return session.workWithCalls(
      textDocument,
      token,
      "shown",
      function* (snapshot, calls, positions) {
        const inFull = snapshot.compilation.program.procedures.size <= MOST_PROCEDURES_IN_FULL;
        const result: CodeLens[] = [];
        for (const site of (yield* list(snapshot, calls)).values()) {
          // The Run lens always has its command, by which a client that cannot run leaves it out.
          const data: LensKey = [positions.document.uri, site.key];
          if (inFull || site.kind === "run")
            result.push(toProtocol(yield* site.describe(), positions));
          else result.push({ range: positions.range(site.span), data });
          yield;
        }
        return result;
      },
    );
  });
  connection.onCodeLensResolve(async (lens, token) => {
    if (!Array.isArray(lens.data)) return lens;
    const [uri, key] = lens.data as unknown as LensKey;
    const resolved = await session.workWithCalls(
      { uri },
      token,
      "shown",
      function* (snapshot, calls, positions) {
        const listed = listings.get(snapshot);
        const site = (listed?.isValid() ? listed.sites : yield* list(snapshot, calls)).get(key);
        return site && toProtocol(yield* site.describe(), positions);
      },
    );
    // If an edit has removed the lens, the editor is about to ask for them all again.
    return resolved ?? { ...lens, command: { title: "…", command: "" } };
  });
  connection.onRequest(
    new RequestType<{ textDocument: TextDocumentIdentifier }, string[] | null, void>(
      ENTRY_PARAMETERS_REQUEST,
    ),
    ({ textDocument }, token) => session.withCompilation(textDocument, token, entryParameters),
  );
  return { codeLensProvider: { resolveProvider: true } };
}

function toProtocol({ span, title, action }: Lens, positions: Positions): CodeLens {
  const { uri } = positions.document;
  const range = positions.range(span);
  if (action.kind === "run") {
    return { range, command: { title, command: RUN_COMMAND, arguments: [uri] } };
  }
  const locations = action.places.map((place) => positions.location(place.span, place.file));
  // Editors show a lens with no command as plain text.
  const command = locations.length > 0 ? SHOW_LOCATIONS_COMMAND : "";
  return { range, command: { title, command, arguments: [uri, range.start, locations] } };
}

function entryParameters({ program }: Compilation): string[] | undefined {
  const entry = program.entry && program.procedures.get(program.entry.procedure);
  return entry?.parameters.map((parameter) => entry.variables[parameter].name);
}
