import {
  RequestType,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import { STAGES } from "../../solvers/work-log";
import type { Revision } from "../../workspace/pipeline";
import type { Positions } from "../positions";
import { STATS_REQUEST, type Stats } from "../protocol";
import type { Session } from "../session";

interface StatsParameters {
  readonly textDocument?: TextDocumentIdentifier;
  readonly uri?: string;
}

/** Says what the last edit recomputed. With no document named, it takes the last one opened. */
export function stats(session: Session): ServerCapabilities {
  const request = new RequestType<StatsParameters | undefined, Stats | null, void>(STATS_REQUEST);
  session.connection.onRequest(request, (parameters, token) => {
    const uri = parameters?.textDocument?.uri ?? parameters?.uri;
    const document = uri === undefined ? session.openDocuments.at(-1) : { uri };
    return document ? session.withRevision(document, token, statsOf) : null;
  });
  return {};
}

function statsOf({ log, milliseconds, compilation }: Revision, { document }: Positions): Stats {
  const procedures = [...(compilation?.program.procedures.values() ?? [])];
  const reanalyzed = new Set([...log.namesAt("values"), ...log.namesAt("ifds")]);
  const stages = STAGES.map((stage) => {
    const names = log.namesAt(stage);
    return [stage, { count: names.length, names }] as const;
  });
  return {
    uri: document.uri,
    version: document.version,
    milliseconds: Object.values(milliseconds).reduce((sum, time) => sum + time),
    functions: procedures.length,
    reanalyzed: procedures.filter(({ name }) => reanalyzed.has(name)).length,
    phases: milliseconds,
    stages: Object.fromEntries(stages),
  };
}
