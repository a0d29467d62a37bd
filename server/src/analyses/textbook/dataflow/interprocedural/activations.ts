// The copies of each procedure that a value analysis keeps apart, one for each calling context.

import type { NodeId } from "../../../../ir/instructions";
import type { Procedure } from "../../../../ir/program";
import { cached } from "../../../../solvers/collections";
import {
  callStrings,
  functional,
  insensitive,
  type CallingContext,
  type ContextPolicy,
} from "../../../../solvers/contexts";
import type { Options } from "../../../options";
import { factsText } from "../../../results/facts-text";
import { positionText } from "../../../results/source-names";
import type { ValueDomain } from "../domains/value-domain";
import type { Effects } from "../memory/effects";
import type { Location } from "../memory/locations";
import type { DataflowProblem, Solution } from "../problem";
import { Scope } from "../scope";
import type { State } from "./transfer";

export interface Activation<Value> {
  readonly scope: Scope;
  readonly context: CallingContext;
  readonly entry: Boundary<Value>;
  readonly exit: Boundary<Value>;
  /** Those that have read `exit`. */
  readonly callers: Set<Activation<Value>>;
  /** By call instruction. */
  readonly callees: Map<NodeId, readonly Activation<Value>[]>;
  readonly remarks: Map<NodeId, string | undefined>;
  solved?: {
    readonly problem: DataflowProblem<State<Value>>;
    readonly solution: Solution<State<Value>>;
  };
}

/** A state that only grows. */
export interface Boundary<Value> {
  state: State<Value>;
  growths: number;
}

/** Recursion can make functional contexts without end. Those beyond the budget share one. */
const CONTEXT_BUDGET = 100;
const OTHER_CALLS: CallingContext = ["all other calls"];

export class Activations<Value> {
  private readonly policy: ContextPolicy;
  private readonly scopes = new Map<Procedure, Scope>();
  private readonly byProcedure = new Map<Procedure, Map<string, Activation<Value>>>();
  private readonly overBudget = new Set<string>();

  constructor(
    private readonly effects: Effects,
    private readonly domain: ValueDomain<Value>,
    { contexts, k }: Options,
  ) {
    this.policy = { none: insensitive, "call-strings": callStrings(k), functional }[contexts];
  }

  rootOf(procedure: Procedure): Activation<Value> {
    return this.find(procedure, []);
  }

  calleeOf(
    caller: Activation<Value>,
    node: NodeId,
    callee: Procedure,
    entry: ReadonlyMap<Location, Value>,
  ): Activation<Value> {
    const { placed, procedure, sourceMap } = caller.scope;
    const source = sourceMap.instructions[node];
    const context = this.policy({
      callerContext: caller.context,
      site: `${procedure.name}@${positionText(placed, source.callee ?? source.span)}`,
      entryState: () => {
        const nameOf = ({ owner = callee, name }: Location): string =>
          owner === callee ? name : `${owner.name}.${name}`;
        const named = new Map(Array.from(entry, ([location, value]) => [nameOf(location), value]));
        return factsText(this.domain.show(named));
      },
    });
    const known = this.byProcedure.get(callee);
    if (!known || known.size < CONTEXT_BUDGET || known.has(keyOf(context))) {
      return this.find(callee, context);
    }
    this.overBudget.add(callee.name);
    return this.find(callee, OTHER_CALLS);
  }

  get notes(): string[] {
    if (this.overBudget.size === 0) return [];
    const names = [...this.overBudget].join(", ");
    return [`Calls of ${names} beyond the first ${CONTEXT_BUDGET} contexts were merged.`];
  }

  private find(procedure: Procedure, context: CallingContext): Activation<Value> {
    const known = cached(this.byProcedure, procedure, () => new Map<string, Activation<Value>>());
    return cached(known, keyOf(context), () => ({
      scope: cached(this.scopes, procedure, () => new Scope(this.effects, procedure.id)),
      context,
      entry: { state: undefined, growths: 0 },
      exit: { state: undefined, growths: 0 },
      callers: new Set(),
      callees: new Map(),
      remarks: new Map(),
    }));
  }
}

export function keyOf(context: CallingContext): string {
  return context.join(" ← ");
}
