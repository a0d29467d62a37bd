import {
  RequestType,
  type Location,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { reachedUses, reachingAssignments } from "../../ide/explorer/def-use";
import { toDot } from "../../ide/explorer/dot";
import { nodeId } from "../../ide/explorer/dot-text";
import { Explorer } from "../../ide/explorer/explorer";
import type { Page } from "../../ide/explorer/page";
import { paletteFrom, type Palette } from "../../ide/explorer/palette";
import {
  EXPLORE_REQUEST,
  REACHED_USES_REQUEST,
  REACHING_ASSIGNMENTS_REQUEST,
  type ExploreParams,
  type ExplorerPage,
} from "../explorer-protocol";
import type { Positions } from "../positions";
import type { Session } from "../session";

const CHAIN_REQUESTS = {
  [REACHING_ASSIGNMENTS_REQUEST]: reachingAssignments,
  [REACHED_USES_REQUEST]: reachedUses,
};

/** Draws an analysis for the explorer's panel, and follows chains between assignments and uses. */
export function explorer(session: Session): ServerCapabilities {
  const pages = new Explorer();
  const explore = new RequestType<ExploreParams, ExplorerPage | null, void>(EXPLORE_REQUEST);
  session.connection.onRequest(explore, (parameters, token) =>
    session.withSnapshot(parameters?.textDocument, token, (snapshot, positions) => {
      const { position, choices, step, palette } = parameters;
      const page = pages.page(snapshot, {
        cursor: positions.offset(position),
        choices: new Map(Object.entries(choices ?? {})),
        step: Number.isInteger(step) && step! >= 0 ? step : undefined,
      });
      return toProtocol(page, paletteFrom(palette ?? {}), positions);
    }),
  );

  for (const [method, follow] of Object.entries(CHAIN_REQUESTS)) {
    const request = new RequestType<TextDocumentPositionParams, Location[] | null, void>(method);
    session.connection.onRequest(request, (parameters, token) =>
      session.withCompilation(parameters?.textDocument, token, (compilation, positions) =>
        follow(compilation, positions.offset(parameters.position)).map((span) =>
          positions.location(span),
        ),
      ),
    );
  }
  return {};
}

function toProtocol(
  { drawing, ...page }: Page,
  palette: Palette,
  positions: Positions,
): ExplorerPage {
  const ids = new Map<string | undefined, string>(
    drawing.nodes.map(({ id }, index) => [id, nodeId(index)]),
  );
  const nodes = drawing.nodes.map(
    ({ id, label, above = [], below = [], ports = [], remark = "", source }) => {
      const holding = ports.filter(({ holds }) => holds).map((port) => port.label);
      const lines = [holding.join(", "), ...above, label, ...below, remark].map((line) =>
        line.trim(),
      );
      return {
        id: ids.get(id)!,
        description: lines.filter((line) => line !== "").join("\n"),
        location: source && positions.location(source),
      };
    },
  );
  const [current, centre] = [ids.get(page.current), ids.get(page.centre)];
  return { ...page, dot: toDot(drawing, palette), nodes, current, centre };
}
