import { RequestType } from "vscode-languageserver";
import type { CodeLens, ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver";
import { codeLenses, lensSites, type Lens, type LensSites } from "../../ide/code-lens";
import type { ProcedureId } from "../../ir/program";
import type { Compilation } from "../../languages/compilation";
import type { Work } from "../../solvers/work";
import type { Snapshot } from "../../workspace/snapshot";
import type { Positions } from "../positions";
import { ENTRY_PARAMETERS_REQUEST, RUN_COMMAND, SHOW_LOCATIONS_COMMAND } from "../protocol";
import type { Session } from "../session";

/**
 * A program of up to this many procedures gets its lenses with their titles, so that no editor
 * shows a placeholder. In a larger one the editor asks for the titles of those that it shows.
 */
const MOST_PROCEDURES_IN_FULL = 500;

/** Names a lens in a way that outlasts edits to other procedures. */
type LensKey = readonly [uri: string, procedure: ProcedureId, index: number];

/** The request waits out an analysis, and meanwhile the editor keeps the old lenses. */
export function lenses(session: Session): ServerCapabilities {
  const { connection } = session;
  const known = new WeakMap<Snapshot, LensSites>();

  function* sitesOf(snapshot: Snapshot): Work<LensSites> {
    const sites = known.get(snapshot) ?? (yield* lensSites(snapshot));
    known.set(snapshot, sites);
    return sites;
  }

  connection.onCodeLens(({ textDocument }, token) =>
    session.workWithSnapshot(textDocument, token, function* (snapshot, positions) {
      if (snapshot.compilation.program.procedures.size <= MOST_PROCEDURES_IN_FULL) {
        return codeLenses(snapshot).map((lens) => toProtocol(lens, positions));
      }
      return yield* unresolved(yield* sitesOf(snapshot), positions);
    }),
  );
  connection.onCodeLensResolve(async (lens, token) => {
    if (!Array.isArray(lens.data)) return lens;
    const [uri, procedure, index] = lens.data as unknown as LensKey;
    const resolved = await session.workWithSnapshot(
      { uri },
      token,
      function* (snapshot, positions) {
        const site = (yield* sitesOf(snapshot)).get(procedure)?.[index];
        return site && toProtocol(site.describe(), positions);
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

/** The Run lens always has its command, by which a client that cannot run programs leaves it out. */
function* unresolved(sites: LensSites, positions: Positions): Work<CodeLens[]> {
  const result: CodeLens[] = [];
  for (const [procedure, own] of sites) {
    for (const [index, site] of own.entries()) {
      const data: LensKey = [positions.document.uri, procedure, index];
      if (site.kind === "run") result.push(toProtocol(site.describe(), positions));
      else result.push({ range: positions.range(site.span), data });
    }
    yield;
  }
  return result;
}

function toProtocol({ span, title, action }: Lens, positions: Positions): CodeLens {
  const { uri } = positions.document;
  const range = positions.range(span);
  if (action.kind === "run") {
    return { range, command: { title, command: RUN_COMMAND, arguments: [uri] } };
  }
  const locations = action.locations.map((location) => positions.location(location));
  // Editors show a lens with no command as plain text.
  const command = locations.length > 0 ? SHOW_LOCATIONS_COMMAND : "";
  return { range, command: { title, command, arguments: [uri, range.start, locations] } };
}

function entryParameters({ program }: Compilation): string[] | undefined {
  const entry = program.entry && program.procedures.get(program.entry.procedure);
  return entry?.parameters.map((parameter) => entry.variables[parameter].name);
}
