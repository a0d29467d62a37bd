// A call graph, and how it differs from another algorithm's.

import type { Drawing, DrawnEdge, DrawnNode, Mark } from "../../../analyses/results/drawing";
import type { CallTargets } from "../../../analyses/results/results";
import { fileSpan, positionIn } from "../../../analyses/results/source-names";
import type { ProcedureId } from "../../../ir/program";
import type { Compilation } from "../../../languages/compilation";
import { cached } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";

const MOST_LINES_ON_AN_EDGE = 3;

/** An edge is labelled with the lines of its dynamic calls, where algorithms can differ. */
export function* drawCalls(
  compilation: Compilation,
  calls: readonly CallTargets[],
  baseline: readonly CallTargets[] = calls,
): Work<Drawing> {
  const [ours, theirs] = [yield* singleCalls(calls), yield* singleCalls(baseline)];
  const bundles = new Map<string, { edge: DrawnEdge; lines: Set<number> }>();
  for (const [key, { caller, node, target }] of new Map([...theirs, ...ours])) {
    yield;
    const mark = markOf(ours.has(key), theirs.has(key));
    const { lines } = cached(bundles, JSON.stringify([caller, target, mark]), () => ({
      edge: { from: caller, to: target, kind: "plain" as const, mark },
      lines: new Set<number>(),
    }));
    const { procedure, sourceMap, file, offset } = compilation.sourceOf(caller);
    const call = procedure.instructions[node];
    if (call.kind !== "call" || call.callee.kind === "direct") continue;
    lines.add(positionIn(file, offset + sourceMap.instructions[node].span.start).line);
  }

  const edges = Array.from(bundles.values(), ({ edge, lines }) => ({
    ...edge,
    label: labelOf(lines),
  }));
  const connected = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const nodes = [...compilation.program.procedures.keys()].flatMap((id): DrawnNode[] => {
    const placed = compilation.sourceOf(id);
    const isOwn =
      placed.file.uri === compilation.root.uri &&
      placed.procedure.kind !== "constructor" &&
      !placed.procedure.abstract;
    if (!isOwn && !connected.has(id)) return [];
    const source = fileSpan(placed, placed.sourceMap.name);
    return [{ id, kind: "function", label: placed.procedure.name, source }];
  });
  return { nodes, edges, direction: "right" };
}

interface SingleCall extends Omit<CallTargets, "targets"> {
  readonly target: ProcedureId;
}

function* singleCalls(calls: readonly CallTargets[]): Work<Map<string, SingleCall>> {
  const singles = new Map<string, SingleCall>();
  for (const { caller, node, targets } of calls) {
    for (const target of targets)
      singles.set(JSON.stringify([caller, node, target]), { caller, node, target });
    yield;
  }
  return singles;
}

function markOf(isOurs: boolean, isTheirs: boolean): Mark | undefined {
  if (isOurs === isTheirs) return undefined;
  return isOurs ? "added" : "removed";
}

function labelOf(lines: ReadonlySet<number>): string | undefined {
  if (lines.size === 0) return undefined;
  const shown = [...lines].sort((left, right) => left - right).slice(0, MOST_LINES_ON_AN_EDGE);
  const more = lines.size > shown.length ? ", …" : "";
  return `${lines.size > 1 ? "lines" : "line"} ${shown.join(", ")}${more}`;
}
