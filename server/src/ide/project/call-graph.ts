// The calls of a file and of all the programs that import it, as one graph.

import { append } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { Callable, CallSummary, Dispatch } from "./call-summary";
import type { SummarizedCall, SummarizedProcedure } from "./call-summary";
import { hasSay } from "./usage";

export interface SummarizedProgram {
  readonly summary: CallSummary;
  readonly isImported: boolean;
}

export interface CallGraph {
  readonly programs: readonly SummarizedProgram[];
  /** By key. */
  readonly nodes: ReadonlyMap<string, CallNode>;
  readonly incoming: ReadonlyMap<string, readonly GraphCall[]>;
}

export interface CallNode {
  readonly callable: Callable;
  readonly calls: readonly GraphCall[];
}

export interface GraphCall extends Dispatch, Omit<SummarizedCall, "analysed" | "shown"> {
  readonly caller: Callable;
}

/** One procedure, as each program that has it sees it. */
interface Versions {
  readonly all: SummarizedProcedure[];
  readonly withSay: SummarizedProcedure[];
}

/**
 * The first program's text counts. The others may lag a few edits behind it, so they are matched
 * with it by names alone.
 */
export function* callGraphOf(
  programs: readonly SummarizedProgram[],
  answer: "analysed" | "shown",
): Work<CallGraph> {
  const versions = yield* versionsByKey(programs);
  const nodes = new Map<string, CallNode>();
  const incoming = new Map<string, GraphCall[]>();

  for (const [key, { all, withSay }] of versions) {
    const [caller] = all;
    const calls = caller.calls.map((call): GraphCall => {
      const speakers = call.kind === "direct" ? [caller] : withSay.length > 0 ? withSay : all;
      const opinions = speakers.flatMap((other) => counterpart(call, caller, other) ?? []);
      const keys = new Set(opinions.flatMap((one) => one[answer].targets.map(({ key }) => key)));
      return {
        caller,
        kind: call.kind,
        callee: call.callee,
        span: call.span,
        targets: [...keys].flatMap((target) => versions.get(target)?.all[0] ?? []),
        isOpen: opinions.some((one) => one[answer].isOpen),
        isReached: opinions.some(({ isReached }) => isReached),
      };
    });
    nodes.set(key, { callable: caller, calls });
    for (const call of calls) call.targets.forEach((target) => append(incoming, target.key, call));
    yield;
  }
  return { programs, nodes, incoming };
}

/** In the order of the text, and of the files' names. */
export function inOrder(callables: Iterable<Callable>): Callable[] {
  return [...new Set(callables)].sort(
    ({ nameSpan: left }, { nameSpan: right }) =>
      left.uri.localeCompare(right.uri) || left.start - right.start,
  );
}

function* versionsByKey(programs: readonly SummarizedProgram[]): Work<Map<string, Versions>> {
  const versions = new Map<string, Versions>();
  const first = programs.at(0)?.summary;
  for (const { summary, isImported } of programs) {
    for (const procedure of summary.procedures.values()) {
      let known = versions.get(procedure.key);
      const isDeleted = !known && summary !== first && procedure.file.uri === first?.root;
      if (isDeleted) continue;
      versions.set(procedure.key, (known ??= { all: [], withSay: [] }));
      known.all.push(procedure);
      if (hasSay(procedure.usage, isImported)) known.withSay.push(procedure);
    }
    yield;
  }
  return versions;
}

/** The second call of `f` in one version of a procedure is the second call of `f` in another. */
function counterpart(
  call: SummarizedCall,
  own: SummarizedProcedure,
  other: SummarizedProcedure,
): SummarizedCall | undefined {
  if (other === own) return call;
  const isAlike = ({ kind, callee }: SummarizedCall): boolean =>
    kind === call.kind && callee === call.callee;
  return other.calls.filter(isAlike).at(own.calls.filter(isAlike).indexOf(call));
}
