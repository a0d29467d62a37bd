// Where the null that a run failed on was made. The end of the run is replayed with a tag beside each
// null, as in the origin tracking of Bond et al. (2007), and more of it until the tag is a step.

import type { Step } from "../interpreter/frame";
import type { Value } from "../interpreter/values";
import type { Work } from "../solvers/work";
import { Shadow, type Move, type Tagging, type Tags } from "../trials/shadow";
import type { Timeline } from "./timeline";

/** The step that made a null, counted from 1; or that it was there before the replay began. */
type Origin = number | "older";

/** In steps. */
const FIRST_REPLAY = 10_000;
const GROWTH = 10;

/** A global that was never assigned has no such step. */
export function* nullOrigin(timeline: Timeline, operand: number): Work<number | undefined> {
  const end = timeline.now;
  for (let length = FIRST_REPLAY; ; length *= GROWTH) {
    const start = Math.max(0, end - length);
    yield* timeline.goTo(start);
    const origins = new Origins(timeline, start);
    yield* timeline.forward(() => false, end, new Shadow(origins, timeline.machine.top?.depth));
    const origin = origins.ofOperand(operand);
    if (origin !== "older") return origin;
    if (start === 0) return undefined;
  }
}

class Origins implements Tagging<Origin> {
  /** Gives that of an operand of the latest step. */
  ofOperand: (operand: number) => Origin = () => "older";

  constructor(
    private readonly timeline: Timeline,
    private readonly start: number,
  ) {}

  argument(): undefined {}

  before(step: Step, tags: Tags<Origin>): void {
    if (!step.operands.includes(null)) return;
    const { now } = this.timeline;
    this.ofOperand = (operand) => tags[operand] ?? (isLiteral(step, operand) ? now : "older");
  }

  computed(_: Step, result: Value): Origin | undefined {
    return result === null ? this.timeline.now : undefined;
  }

  moved({ value, operand, from }: Move, tag: Origin | undefined): Origin | undefined {
    if (value !== null || tag !== undefined) return tag;
    if (operand !== undefined) return this.ofOperand(operand);
    // An element or a field that was never written holds the null that it was made with.
    const made =
      from?.cell.kind === "array" || from?.cell.kind === "object" ? from.cell.site.step : 0;
    return made > this.start ? made : "older";
  }
}

function isLiteral({ frame, node }: Step, operand: number): boolean {
  return frame.code[node].operands[operand].variable === undefined;
}
