// Joins the trails of single contexts into the whole path of a finding. Nothing is searched here.

import type { NodeId } from "../../ir/instructions";
import type { Context } from "../values/activation";
import { originOf } from "../values/cells";
import type { Arrival } from "./arrivals";
import { RESULT, ZERO, type Fact } from "./facts";
import type { PathEvent, PathStep } from "./flows";
import type { Solved } from "./solve-component";
import type { Link } from "./summary";
import { stepsOf, type Trail } from "./trail";

/**
 * Past this many steps, a callee that only hands the value back is no longer looked into: nested
 * calls can make a path exponentially long.
 */
const DETAILED_STEPS = 100;

export class Witness {
  readonly steps: PathStep[] = [];

  constructor(private readonly solvedOf: (context: Context) => Solved) {}

  /** From the token's origin down the calls to a context's entry. */
  arriving(arrival: Arrival | undefined): this {
    const chain: Arrival[] = [];
    for (let next = arrival; next; next = next.way?.from) chain.push(next);
    for (const { way, context, fact } of chain.reverse()) {
      const origin = originOf(fact.cell);
      if (way) this.calling(way.caller, way.link);
      else if (origin.kind === "global") this.add(context, 0, fact, { kind: "origin", origin });
    }
    return this;
  }

  calling(caller: Context, link: Link): this {
    const callee = caller.callees[link.call].procedure;
    return this.along(caller, link.trail).add(caller, link.node, link.fact, {
      kind: "call",
      callee,
    });
  }

  /** Iterative, since detours nest as deep as calls do. */
  along(first: Context, trail: Trail | undefined): this {
    const pending: { context: Context; step: Omit<Trail, "before" | "length"> }[] = [];
    const schedule = (context: Context, steps: Trail | undefined): void => {
      for (const step of stepsOf(steps).reverse()) pending.push({ context, step });
    };
    schedule(first, trail);
    for (let task = pending.pop(); task; task = pending.pop()) {
      const { context } = task;
      const { node, fact, event } = task.step;
      if (event.kind !== "detour") {
        this.add(context, node, fact, event);
        continue;
      }
      const inner = context.callees[event.call];
      const callee = inner.procedure;
      const back: PathEvent = { kind: "return", callee, asResult: event.end.cell === RESULT };
      pending.push({ context, step: { node, fact, event: back } });
      if (event.entry !== ZERO) this.add(context, node, fact, { kind: "call", callee });
      if (event.entry !== ZERO && this.steps.length > DETAILED_STEPS) continue;
      const { endTrails } = this.solvedOf(inner);
      const inside = endTrails.find(({ entry, end }) => entry === event.entry && end === event.end);
      schedule(inner, inside?.trail);
    }
    return this;
  }

  add(context: Context, node: NodeId, fact: Fact, event: PathEvent): this {
    this.steps.push({ ...event, procedure: context.procedure, node, context, fact });
    return this;
  }
}
