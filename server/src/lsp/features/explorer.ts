import {
  RequestType,
  type Location,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { reachedUses, reachingAssignments } from "../../ide/explorer/def-use";
import { toDot } from "../../ide/explorer/drawings/dot";
import { nodeId } from "../../ide/explorer/drawings/dot-text";
import { paletteFrom, type Palette } from "../../ide/explorer/drawings/palette";
import { Explorer } from "../../ide/explorer/explorer";
import { nearestRow } from "../../ide/explorer/neighbourhood";
import type { Page } from "../../ide/explorer/page";
import { written } from "../../ide/explorer/tables/writers";
import type { FileSpan } from "../../languages/span";
import {
  EXPLORE_REQUEST,
  REACHED_USES_REQUEST,
  REACHING_ASSIGNMENTS_REQUEST,
  type ExploreParams,
  type ExplorerPage,
  type Located,
} from "../explorer-protocol";
import type { Positions } from "../positions";
import type { Session } from "../session";

const EXPORT_FORMATS = ["markdown", "latex"] as const;

const CHAIN_REQUESTS = {
  [REACHING_ASSIGNMENTS_REQUEST]: reachingAssignments,
  [REACHED_USES_REQUEST]: reachedUses,
};

/** Draws an analysis for the explorer's panel, and follows chains between assignments and uses. */
export function explorer(session: Session): ServerCapabilities {
  const pages = new Explorer();
  const explore = new RequestType<ExploreParams, ExplorerPage | null, void>(EXPLORE_REQUEST);
  session.connection.onRequest(explore, (parameters, token) =>
    session.workWithSnapshot(parameters?.textDocument, token, function* (snapshot, positions) {
      const { position, choices, step, palette } = parameters;
      const format = EXPORT_FORMATS.find((one) => one === parameters.export);
      const cursor = positions.offset(position);
      const page = yield* pages.page(snapshot, {
        cursor,
        choices: new Map(Object.entries(choices ?? {})),
        step: Number.isInteger(step) && step! >= 0 ? step : undefined,
        isWhole: format !== undefined,
      });
      yield;
      const located = <Part extends { source?: FileSpan }>({
        source,
        ...part
      }: Part): Located<Part> => ({
        ...part,
        location: source && positions.location(source),
      });
      const tables = page.tables?.map((table) => ({
        ...table,
        rows: table.rows.map(located),
        current: nearestRow(table.rows, snapshot.compilation.root.uri, cursor),
      }));
      return {
        ...withGraph(page, paletteFrom(palette ?? {}), positions),
        tables,
        exported: format && written(page.tables ?? [], format),
        stepper: page.stepper && located(page.stepper),
      };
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

function withGraph(
  { drawing, ...page }: Page,
  palette: Palette,
  positions: Positions,
): Omit<ExplorerPage, "tables" | "stepper"> {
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
