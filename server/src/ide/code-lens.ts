// Lenses: the targets of dynamic calls, the callers of each function, and Run over the entry.
//
// A line's first lens pushes the text down, so whether a line has one depends on what is written
// there. What the analysis finds, which changes with every half-typed word, decides only the title.

import type { FileSpan, Span } from "../languages/span";
import { append } from "../solvers/collections";
import { instantly, mapEach, type Work } from "../solvers/work";
import type { SourceFile } from "../workspace/front-end";
import type { Snapshot } from "../workspace/snapshot";
import { callablesIn } from "./call-hierarchy";
import { inOrder, type CallGraph, type GraphCall } from "./project/call-graph";
import type { Callable } from "./project/call-summary";

const MAX_NAMED = 5;

export interface Lens {
  readonly span: Span;
  readonly title: string;
  readonly action:
    | { readonly kind: "targets" | "callers"; readonly places: readonly Place[] }
    | { readonly kind: "run" };
}

/** It may lie in another program. */
export interface Place {
  readonly file: SourceFile;
  readonly span: FileSpan;
}

/** Where a lens stands. A long file has thousands, and only those in sight need describing. */
export interface LensSite {
  readonly kind: Lens["action"]["kind"];
  readonly span: Span;
  /** Names it in a way that outlasts edits to other procedures. */
  readonly key: string;
  describe(): Work<Lens>;
}

/** The graph's first program is the snapshot's. It is complete if it has every importer. */
export function* lensSites(
  snapshot: Snapshot,
  graph: CallGraph,
  isComplete: boolean,
): Work<LensSite[]> {
  const { root, program } = snapshot.compilation;
  const { callers, targets, run } = snapshot.settings.lenses;
  const own = (yield* mapEach(root.units, (unit) => callablesIn(graph, unit))).flat();
  const entryKey = program.entry && graph.programs[0].summary.keyOf(program.entry.procedure);
  const entry = own.find(({ key }) => key === entryKey);
  const sites: LensSite[] = [];
  // Without a `main` the entry is the last statement, which is another with each new line.
  const start = own.find(({ kind }) => kind === "initializer");
  if (run && entry) sites.push(runSite(entry.kind === "initializer" && start ? start : entry));

  const isEntryCalled = entry !== undefined && (yield* graph.callsTo(entry.key)).length > 0;
  const isCounted = (callable: Callable): boolean =>
    (callable.kind === "function" || callable.kind === "method") &&
    (callable !== entry || isEntryCalled);
  const counted = callers ? own.filter(isCounted) : [];
  for (const line of byLine(counted, ({ nameSpan }) => nameSpan, root.text)) {
    for (const callable of line) {
      sites.push(callersSite(callable, graph, { isNamed: line.length > 1, isComplete }));
    }
    yield;
  }

  const dynamic = targets ? yield* dynamicCallsFrom(own, graph) : [];
  const isFinished = root.diagnostics.every(({ severity }) => severity !== "error");
  const counts = new Map<Callable, number>();
  for (const line of byLine(dynamic, ({ span }) => span, root.text)) {
    for (const calls of sharingTargets(line)) {
      const { caller } = calls[0];
      counts.set(caller, (counts.get(caller) ?? 0) + 1);
      sites.push(targetsSite(calls, `${caller.key} ${counts.get(caller)}`, isFinished));
    }
    yield;
  }
  return sites.sort((left, right) => left.span.start - right.span.start);
}

function runSite({ nameSpan: span }: Callable): LensSite {
  const describe = (): Work<Lens> => instantly({ span, title: "▶ Run", action: { kind: "run" } });
  return { kind: "run", span, key: "run", describe };
}

/** Where several stand on one line, each must say whose callers it counts. */
function callersSite(
  { name, nameSpan: span, key }: Callable,
  graph: CallGraph,
  { isNamed, isComplete }: { isNamed: boolean; isComplete: boolean },
): LensSite {
  function* describe(): Work<Lens> {
    const calls = yield* graph.callsTo(key);
    const callers = new Set(calls.map(({ caller }) => caller)).size;
    const title = [
      isNamed ? `${name}: ` : "",
      callers === 1 ? "1 caller" : `${callers} callers`,
      calls.length > callers ? `, ${calls.length} calls` : "",
      isComplete ? "" : " so far",
    ].join("");
    const places = calls.map((call) => ({ file: call.caller.file, span: call.span }));
    return { span, title, action: { kind: "callers", places } };
  }
  return { kind: "callers", span, key, describe };
}

function targetsSite(calls: readonly GraphCall[], key: string, isFinished: boolean): LensSite {
  const [{ span }] = calls;
  function describe(): Work<Lens> {
    const targets = inOrder(calls.flatMap((call) => call.targets));
    const places = targets.map(({ file, nameSpan }) => ({ file, span: nameSpan }));
    const title = `→ ${targetWords(calls, targets, isFinished)}`;
    return instantly({ span, title, action: { kind: "targets", places } });
  }
  return { kind: "targets", span, key, describe };
}

/** If a call has no target, either the code is not finished or a finding there says why. */
function targetWords(
  calls: readonly GraphCall[],
  targets: readonly Callable[],
  isFinished: boolean,
): string {
  if (targets.length === 0) {
    return isFinished && calls.every(({ isReached }) => !isReached) ? "never called" : "…";
  }
  const names = [...new Set(targets.map(({ name }) => name))];
  const rest = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  const others = calls.some(({ isOpen }) => isOpen) ? ", perhaps others" : "";
  return names.slice(0, MAX_NAMED).join(", ") + rest + others;
}

/** A method that no class has is half typed, or there is nothing to say about it. */
function* dynamicCallsFrom(callers: readonly Callable[], graph: CallGraph): Work<GraphCall[]> {
  const methods = new Set<string>();
  for (const { summary } of graph.programs) {
    for (const declared of summary.classes.values()) {
      for (const name of declared.methods.keys()) methods.add(name);
    }
    yield;
  }
  const isDynamic = ({ kind, callee }: GraphCall): boolean =>
    kind === "method" ? methods.has(callee) : kind !== "direct";
  const dispatching = callers.filter(({ key }) => graph.programs[0].summary.hasDynamicCalls(key));
  return (yield* mapEach(dispatching, ({ key }) => graph.callsFrom(key).filter(isDynamic))).flat();
}

/** Groups a line's calls so that no target is named twice. Those with none get a lens only if all have none. */
function sharingTargets(line: readonly GraphCall[]): GraphCall[][] {
  let groups: { calls: GraphCall[]; targets: Set<Callable> }[] = [];
  for (const call of line.filter(({ targets }) => targets.length > 0)) {
    const related = groups.filter(({ targets }) => call.targets.some((one) => targets.has(one)));
    const calls = [...related.flatMap((group) => group.calls), call];
    const targets = new Set([...related.flatMap((group) => [...group.targets]), ...call.targets]);
    groups = [...groups.filter((group) => !related.includes(group)), { calls, targets }];
  }
  return groups.length > 0 ? groups.map(({ calls }) => calls) : [[...line]];
}

function byLine<Item>(
  items: readonly Item[],
  spanOf: (item: Item) => Span,
  text: string,
): Item[][] {
  const lines = new Map<number, Item[]>();
  let previous = 0;
  let line = 0;
  for (const item of items.toSorted((left, right) => spanOf(left).start - spanOf(right).start)) {
    const { start } = spanOf(item);
    if (/[\r\n]/.test(text.slice(previous, start))) line++;
    previous = start;
    append(lines, line, item);
  }
  return [...lines.values()];
}
