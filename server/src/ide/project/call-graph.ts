// The calls of a file and of all the programs that import it, as one graph. It is worked out only
// as far as it is asked about, and serves for one version of each program.

import { cached } from "../../solvers/collections";
import { mapEach, type Work } from "../../solvers/work";
import type { Callable, CallSummary, SummarizedCall } from "./call-summary";
import { hasSay } from "./usage";

export interface SummarizedProgram {
  readonly summary: CallSummary;
  readonly isImported: boolean;
}

export interface GraphCall extends Omit<SummarizedCall, "analysed" | "shown"> {
  readonly caller: Callable;
  readonly targets: readonly Callable[];
  readonly isOpen: boolean;
}

/**
 * The first program's text counts. The others may lag a few edits behind it, so they are matched
 * with it by names alone.
 */
export class CallGraph {
  private readonly outgoing = new Map<string, readonly GraphCall[]>();

  constructor(
    readonly programs: readonly SummarizedProgram[],
    private readonly answer: "analysed" | "shown",
  ) {}

  /** The same object each time. */
  callable(key: string): Callable | undefined {
    const first = this.programs.at(0)?.summary;
    for (const { summary } of this.programs) {
      const callable = summary.callable(key);
      const isDeleted = summary !== first && callable?.file.uri === first?.root;
      if (callable) return isDeleted ? undefined : callable;
    }
    return undefined;
  }

  callsFrom(key: string): readonly GraphCall[] {
    return cached(this.outgoing, key, () => this.merge(key));
  }

  /** Those in the first program's own file come first. */
  *callsTo(key: string): Work<GraphCall[]> {
    const keys = this.programs.flatMap(({ summary }) => summary.possibleCallersOf(key));
    const callers = inOrder(keys.flatMap((caller) => this.callable(caller) ?? []));
    const isOwn = ({ file }: Callable): boolean => file.uri === this.programs[0].summary.root;
    const ordered = [...callers.filter(isOwn), ...callers.filter((caller) => !isOwn(caller))];
    const calls = yield* mapEach(ordered, (caller) => this.callsFrom(caller.key));
    return calls.flat().filter(({ targets }) => targets.some((target) => target.key === key));
  }

  private merge(key: string): GraphCall[] {
    const caller = this.callable(key);
    if (!caller) return [];
    const versions = this.programs.filter(({ summary }) => summary.callable(key));
    const own = versions[0].summary.callsFrom(key);
    const isDynamic = own.some(({ kind }) => kind !== "direct");
    const heard = isDynamic ? speakers(versions, key).map((one) => one.summary.callsFrom(key)) : [];

    return own.map((call) => {
      const opinions =
        call.kind === "direct" ? [call] : heard.flatMap((all) => counterpart(call, own, all) ?? []);
      const dispatches = opinions.map((opinion) => opinion[this.answer]);
      const targets = new Set(dispatches.flatMap((dispatch) => dispatch.targets));
      return {
        caller,
        kind: call.kind,
        callee: call.callee,
        span: call.span,
        targets: [...targets].flatMap((target) => this.callable(target) ?? []),
        isOpen: dispatches.some(({ isOpen }) => isOpen),
        isReached: opinions.some(({ isReached }) => isReached),
      };
    });
  }
}

/** In the order of the text, and of the files' names. */
export function inOrder(callables: Iterable<Callable>): Callable[] {
  return [...new Set(callables)].sort(
    ({ nameSpan: left }, { nameSpan: right }) =>
      left.uri.localeCompare(right.uri) || left.start - right.start,
  );
}

/** Of the programs that have a procedure, those with a say about it, or else all. */
function speakers(
  programs: readonly SummarizedProgram[],
  key: string,
): readonly SummarizedProgram[] {
  if (programs.length === 1) return programs;
  const withSay = programs.filter((one) => hasSay(one.summary.usageOf(key), one.isImported));
  return withSay.length > 0 ? withSay : programs;
}

/** The second call of `f` in one version of a procedure is the second call of `f` in another. */
function counterpart(
  call: SummarizedCall,
  own: readonly SummarizedCall[],
  other: readonly SummarizedCall[],
): SummarizedCall | undefined {
  if (other === own) return call;
  const isAlike = ({ kind, callee }: SummarizedCall): boolean =>
    kind === call.kind && callee === call.callee;
  return other.filter(isAlike).at(own.filter(isAlike).indexOf(call));
}
