// Context sensitivity: what keeps two calls of one procedure apart. Both classic answers are from
// Sharir and Pnueli, "Two approaches to interprocedural data flow analysis".

/** Calls with equal contexts share one analysis of the callee. */
export type CallingContext = readonly string[];

export interface Invocation {
  readonly callerContext: CallingContext;
  /** Names the call, differently from every other call. */
  readonly site: string;
  /** Describes what the callee is given, differently for different states. */
  entryState(): string;
}

export type ContextPolicy = (invocation: Invocation) => CallingContext;

/** All calls of a procedure are merged. */
export const insensitive: ContextPolicy = () => [];

/** The latest `k` call sites on the stack, the innermost first. */
export function callStrings(k: number): ContextPolicy {
  return ({ site, callerContext }) => [site, ...callerContext].slice(0, k);
}

/** Calls are merged only if the callee cannot tell them apart. */
export const functional: ContextPolicy = ({ entryState }) => [entryState()];
