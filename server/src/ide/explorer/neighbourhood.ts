// Cuts a drawing or a table down to what can be read, and laid out between two keystrokes.

import type { Drawing, DrawnNode } from "../../analyses/results/drawing";
import { touches, type Span } from "../../languages/span";
import type { Page } from "./page";
import type { Row, Table } from "./tables/table";

const MOST_NODES = 50;
const MOST_EDGES = 150;
const MOST_ROWS = 400;
/** While stepping, a cut is centred on a node whose index is a multiple of this. */
const BLOCK = 16;

/** The cut moves on only when a step leaves it, so that the picture stands still in between. */
export function aroundCentre(
  drawing: Drawing,
  nearest: readonly DrawnNode[],
  { centre, stepper }: Pick<Page, "centre" | "stepper">,
): Drawing {
  const ids = nearest.map(({ id }) => id);
  if (centre === undefined) return neighbourhood(drawing, ids);
  if (!stepper) return neighbourhood(drawing, [centre, ...ids]);
  const hasCentre = ({ nodes }: Drawing): boolean => nodes.some(({ id }) => id === centre);
  const atCursor = neighbourhood(drawing, ids);
  if (hasCentre(atCursor)) return atCursor;
  const index = drawing.nodes.findIndex(({ id }) => id === centre);
  const inBlock = neighbourhood(drawing, [drawing.nodes[index - (index % BLOCK)].id, ...ids]);
  return hasCentre(inBlock) ? inBlock : neighbourhood(drawing, [centre, ...ids]);
}

/** Cut at round numbers, for the same reason. */
export function aroundFocus(table: Table, uri: string, cursor: number): Table {
  const { rows } = table;
  if (rows.length <= MOST_ROWS) return table;
  const visited = rows.findIndex(({ mark }) => mark === "visited" || mark === "widened");
  const focus = visited >= 0 ? visited : (nearestRow(rows, uri, cursor) ?? 0);
  const quarter = MOST_ROWS / 4;
  const first = Math.min(Math.max(focus - (focus % quarter) - quarter, 0), rows.length - MOST_ROWS);
  return { ...table, rows: rows.slice(first, first + MOST_ROWS) };
}

export function nearestRow(rows: readonly Row[], uri: string, cursor: number): number | undefined {
  const distances = rows.map(({ source }) =>
    source?.uri === uri ? distanceTo(source, cursor) : Infinity,
  );
  const nearest = distances.reduce(
    (best, distance, index) => (distance < distances[best] ? index : best),
    0,
  );
  return distances[nearest] < Infinity ? nearest : undefined;
}

/** A marked path, and the nodes that are the fewest edges from the first centre, then the next. */
function neighbourhood(drawing: Drawing, centres: readonly string[]): Drawing {
  const neighbours = new Map(drawing.nodes.map(({ id }) => [id, new Set<string>()]));
  for (const { from, to } of drawing.edges) {
    neighbours.get(from)!.add(to);
    neighbours.get(to)!.add(from);
  }
  const path = drawing.nodes.filter(({ ports }) => ports?.some(({ mark }) => mark === "path"));
  const wanted = [
    ...path.slice(-MOST_NODES / 2).map(({ id }) => id),
    ...breadthFirst(centres, neighbours),
  ];

  const kept = new Set<string>();
  let edges = 0;
  for (const id of new Set(wanted)) {
    edges += kept.intersection(neighbours.get(id)!).size;
    if (kept.size === MOST_NODES || edges > MOST_EDGES) break;
    kept.add(id);
  }
  return {
    ...drawing,
    nodes: drawing.nodes.filter(({ id }) => kept.has(id)),
    edges: drawing.edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  };
}

function* breadthFirst(
  centres: readonly string[],
  neighbours: ReadonlyMap<string, ReadonlySet<string>>,
): Generator<string> {
  const seen = new Set<string>();
  for (const centre of centres) {
    const queue = [centre];
    for (const id of queue) {
      if (seen.has(id)) continue;
      seen.add(id);
      yield id;
      for (const other of neighbours.get(id)!) queue.push(other);
    }
  }
}

/** All the nodes, those that stand nearest to the cursor first. */
export function byDistance(drawing: Drawing, uri: string, cursor: number): DrawnNode[] {
  const distance = ({ source }: DrawnNode): number =>
    source?.uri === uri ? distanceTo(source, cursor) : Number.MAX_SAFE_INTEGER;
  return drawing.nodes.toSorted((left, right) => distance(left) - distance(right));
}

/** Negative for a span around the cursor, and of two such spans the shorter is the nearer. */
export function distanceTo(span: Span, cursor: number): number {
  if (touches(span, cursor)) return -1 / (1 + span.end - span.start);
  return Math.min(Math.abs(span.start - cursor), Math.abs(span.end - cursor));
}
