// Joins the trails of single contexts into the whole path of a finding. Nothing is searched here.
// Nested calls can make a path exponentially long, and many findings can share a long one, so a path
// keeps only its two ends, and each part is put together once.

import { structurallyEqual } from "../../../ir/equality";
import type { NodeId } from "../../../ir/instructions";
import { Reader } from "../../../solvers/incremental/modifiable";
import { Table } from "../../../solvers/incremental/table";
import type { WorkLog } from "../../../solvers/work-log";
import type { Context } from "../../values";
import type { PathEvent, PathStep } from "../flows";
import type { Detour, Trail } from "../forward/trail";
import { RESULT, ZERO, type Fact } from "../shared/facts";
import type { Link } from "./links";
import type { Solutions } from "./solutions";

export type Steps = readonly PathStep[];

const STEPS_AT_EACH_END = 20;

export class Witnesses {
  /** Most trails belong to no finding, so one is spelled out only when it is asked for. */
  private readonly known = new Table<Trail, Steps>();
  private readonly outdated = new Map<Trail, Reader>();

  constructor(private readonly solutions: Solutions) {}

  /** Forgets the paths that go through a context which has been solved again. */
  update(log: WorkLog): void {
    for (const [trail, reader] of this.outdated) {
      log.visit();
      reader.forget();
      this.known.set(trail, undefined);
    }
    this.outdated.clear();
  }

  calling(caller: Context, { trail, node, fact, call }: Link, reader: Reader | undefined): Steps {
    const callee = caller.callees[call].procedure;
    return joined(this.along(caller, trail, reader), [
      stepAt(caller, node, fact, { kind: "call", callee }),
    ]);
  }

  /** Iterative, since detours nest as deep as calls do. */
  along(outermost: Context, last: Trail | undefined, reader: Reader | undefined): Steps {
    const isMissing = (trail: Trail | undefined): trail is Trail =>
      trail !== undefined && !this.known.get(trail);
    const pending: [Context, Trail][] = isMissing(last) ? [[outermost, last]] : [];
    while (pending.length > 0) {
      const [context, trail] = pending[pending.length - 1];
      const { before, event } = trail;
      const inside = event.kind === "detour" ? this.trailInside(context, event) : undefined;
      if (isMissing(before)) {
        pending.push([context, before]);
      } else if (event.kind === "detour" && isMissing(inside)) {
        pending.push([context.callees[event.call], inside]);
      } else {
        this.spellOut(context, trail);
        pending.pop();
      }
    }
    return this.stepsOf(last, reader);
  }

  /** Its parts must be known. */
  private spellOut(context: Context, trail: Trail): void {
    const reader: Reader = new Reader(() => this.outdated.set(trail, reader));
    // The trail goes when its context is solved again.
    this.solutions.of(context, reader);
    const steps = joined(this.stepsOf(trail.before, reader), this.lastPart(context, trail, reader));
    this.known.set(trail, steps);
  }

  private lastPart(context: Context, { node, fact, event }: Trail, reader: Reader): Steps {
    if (event.kind !== "detour") return [stepAt(context, node, fact, event)];
    const callee = context.callees[event.call].procedure;
    const there =
      event.entry === ZERO ? [] : [stepAt(context, node, fact, { kind: "call", callee })];
    const back = stepAt(context, node, fact, {
      kind: "return",
      callee,
      asResult: event.end.cell === RESULT,
    });
    const inside = this.trailInside(context, event, reader);
    return joined(there, this.stepsOf(inside, reader), [back]);
  }

  private trailInside(
    caller: Context,
    { call, entry, end }: Detour,
    reader?: Reader,
  ): Trail | undefined {
    const { endTrails } = this.solutions.of(caller.callees[call], reader);
    return endTrails.find((one) => one.entry === entry && one.end === end)?.trail;
  }

  private stepsOf(trail: Trail | undefined, reader: Reader | undefined): Steps {
    return trail ? this.known.get(trail, reader)! : [];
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

export function samePath(left: Steps, right: Steps): boolean {
  // Contexts go by identity, and must not be looked into.
  const isSame = (step: PathStep, index: number): boolean =>
    step.context === right[index].context && structurallyEqual(step, right[index]);
  return left.length === right.length && left.every(isSame);
}
