// Cuts a drawing down to what can be read, and laid out between two keystrokes.

import type { Drawing, DrawnNode } from "../../analyses/results/drawing";
import { touches, type Span } from "../../languages/span";

const MOST_NODES = 50;
const MOST_EDGES = 150;

/** A marked path, and the nodes that are the fewest edges from the first centre, then the next. */
export function neighbourhood(drawing: Drawing, centres: readonly string[]): Drawing {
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
    edges += [...kept].filter((other) => neighbours.get(id)!.has(other)).length;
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
