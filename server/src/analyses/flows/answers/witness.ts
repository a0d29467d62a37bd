// Joins the trails of single contexts into the whole path of a finding. Nothing is searched here.
// Nested calls can make a path exponentially long, and many findings can share a long one, so a path
// keeps only its two ends, and each part is put together once.

import type { NodeId } from "../../../ir/instructions";
import { originOf, type Context } from "../../values";
import type { Arrival } from "../solving/arrivals";
import { RESULT, ZERO, type Fact } from "../shared/facts";
import type { PathEvent, PathStep } from "../flows";
import type { Solved } from "../solving/solve-component";
import type { Link } from "../solving/links";
import type { Detour, Trail } from "../forward/trail";

type Steps = readonly PathStep[];

const STEPS_AT_EACH_END = 20;

export class Witnesses {
  private readonly known = new Map<Trail | Arrival | undefined, Steps>([[undefined, []]]);

  constructor(private readonly solvedOf: (context: Context) => Solved) {}

  /** From the token's origin down the calls to a context's entry. */
  arriving(last: Arrival | undefined): Steps {
    const missing: Arrival[] = [];
    for (let next = last; next && !this.known.has(next); next = next.way?.from) missing.push(next);
    for (const arrival of missing.reverse()) {
      const { way, context, fact } = arrival;
      const origin = originOf(fact.cell);
      const assumed =
        origin.kind === "global" ? [stepAt(context, 0, fact, { kind: "origin", origin })] : [];
      const steps = way
        ? joined(this.stepsOf(way.from), this.calling(way.caller, way.link))
        : assumed;
      this.known.set(arrival, steps);
    }
    return this.stepsOf(last);
  }

  calling(caller: Context, { trail, node, fact, call }: Link): Steps {
    const callee = caller.callees[call].procedure;
    return joined(this.along(caller, trail), [
      stepAt(caller, node, fact, { kind: "call", callee }),
    ]);
  }

  /** Iterative, since detours nest as deep as calls do. */
  along(outermost: Context, last: Trail | undefined): Steps {
    const pending: [Context, Trail][] = last ? [[outermost, last]] : [];
    while (pending.length > 0) {
      const [context, trail] = pending[pending.length - 1];
      const { before, event } = trail;
      const inside = event.kind === "detour" ? this.trailInside(context, event) : undefined;
      if (before && !this.known.has(before)) {
        pending.push([context, before]);
      } else if (event.kind === "detour" && inside && !this.known.has(inside)) {
        pending.push([context.callees[event.call], inside]);
      } else {
        this.known.set(trail, joined(this.stepsOf(before), this.lastPart(context, trail, inside)));
        pending.pop();
      }
    }
    return this.stepsOf(last);
  }

  private lastPart(
    context: Context,
    { node, fact, event }: Trail,
    inside: Trail | undefined,
  ): Steps {
    if (event.kind !== "detour") return [stepAt(context, node, fact, event)];
    const callee = context.callees[event.call].procedure;
    const there =
      event.entry === ZERO ? [] : [stepAt(context, node, fact, { kind: "call", callee })];
    const back = stepAt(context, node, fact, {
      kind: "return",
      callee,
      asResult: event.end.cell === RESULT,
    });
    return joined(there, this.stepsOf(inside), [back]);
  }

  private trailInside(caller: Context, { call, entry, end }: Detour): Trail | undefined {
    const { endTrails } = this.solvedOf(caller.callees[call]);
    return endTrails.find((one) => one.entry === entry && one.end === end)?.trail;
  }

  private stepsOf(part: Trail | Arrival | undefined): Steps {
    return this.known.get(part) as Steps;
  }
}

export function stepAt(context: Context, node: NodeId, fact: Fact, event: PathEvent): PathStep {
  return { ...event, procedure: context.procedure, node, context, fact };
}

/** One after the other, with a `gap` in place of the middle if that gets long. */
export function joined(...parts: Steps[]): Steps {
  const steps = ([] as PathStep[]).concat(...parts);
  const middle = steps.length - 2 * STEPS_AT_EACH_END;
  if (middle <= 1) return steps;
  const { context, node, fact } = steps[STEPS_AT_EACH_END];
  return steps.toSpliced(STEPS_AT_EACH_END, middle, stepAt(context, node, fact, { kind: "gap" }));
}
