// Where the null that a run failed on was made: a dynamic backward slice (Korel and Laski, 1988)
// along copies only. Stretches of the run that did not write to the null's holder are skipped.

import type { Frame, Step } from "../interpreter/frame";
import type { Effect, Observer } from "../interpreter/observer";
import { isSameCell, type Trail } from "../interpreter/trail";
import type { Cell, Location } from "../interpreter/values";
import type { NodeId, VariableId } from "../ir/instructions";
import type { Work } from "../solvers/work";
import type { Timeline } from "./timeline";

/** What holds the null. Its path leads through the fields of records. */
type Holder = Location | Register;

interface Register {
  /** A frame's `id`, which a replay keeps. */
  readonly frame: number;
  readonly variable: VariableId;
  readonly path: readonly string[];
}

/** Where the null was before a step, or the moment at which it was made. */
type Lead = Holder | number;

/** Takes a lead back over one step. */
type Transfer = (holder: Holder) => Lead;

/** So many steps are recorded at a time. */
const WINDOW = 10_000;

/** Gives the moment before it was made. A global that was never assigned has none. */
export function* nullOrigin(timeline: Timeline, operand: number): Work<number | undefined> {
  const frame = timeline.machine.top!;
  let end = timeline.now;
  // A null result fails only after the `exit` that follows its `return`.
  let lead = leadInto(frame, frame.node, operand, [], end - (frame.returned ? 2 : 1));

  while (typeof lead !== "number") {
    const holder = lead;
    const stretch = timeline.history?.lastStretch(end, ({ trail }) => mayChange(trail, holder));
    if (!stretch) return undefined;
    end = Math.max(stretch.from, stretch.to - WINDOW);
    yield* timeline.goTo(end);
    const transfers: Transfer[] = [];
    yield* timeline.forward(() => false, stretch.to, recorder(timeline, transfers));
    lead = transfers.reduceRight<Lead>(
      (later, transfer) => (typeof later === "number" ? later : transfer(later)),
      holder,
    );
  }
  return lead;
}

function mayChange(trail: Trail, holder: Holder): boolean {
  return "cell" in holder
    ? trail.mayHaveWritten(holder)
    : trail.mayHaveAssigned(holder.frame, holder.variable);
}

function recorder(timeline: Timeline, transfers: Transfer[]): Observer {
  let latest = 0;
  return {
    before: () => (latest = timeline.now - 1),
    entered(frame) {
      const moment = latest;
      transfers.push((holder) => overEntry(holder, frame, moment));
    },
    after(step, effect) {
      const moment = latest;
      transfers.push((holder) =>
        "cell" in holder
          ? overWrite(holder, step, effect, moment)
          : overAssignment(holder, step, effect, moment),
      );
    },
  };
}

function overEntry(holder: Holder, { id, call, procedure, actuals }: Frame, moment: number): Lead {
  if ("cell" in holder || holder.frame !== id || !call) return holder;
  // The actuals are the last operands: a called function pointer comes before them.
  const first = call.operands.length - actuals.length;
  const operand = first + procedure.parameters.indexOf(holder.variable);
  return leadInto(call.frame, call.node, operand, holder.path, moment);
}

function overAssignment(
  holder: Register,
  { frame, node }: Step,
  { location, callee }: Effect,
  moment: number,
): Lead {
  const { instruction, target } = frame.code[node];
  if (holder.frame !== frame.id || holder.variable !== target) return holder;
  const { path } = holder;
  switch (instruction.kind) {
    case "copy":
      return leadInto(frame, node, 0, path, moment);
    case "select":
      return leadInto(frame, node, 0, [instruction.field, ...path], moment);
    case "record": {
      const operand = instruction.fields.findLastIndex(({ name }) => name === path[0]);
      return leadInto(frame, node, operand, path.slice(1), moment);
    }
    case "load":
      return { cell: location!.cell, path: [...location!.path, ...path] };
    case "call":
      // The step is the callee's `exit`, and its `return` was the one before.
      return leadInto(callee!, callee!.returnedAt, 0, path, moment - 1);
    default:
      return moment;
  }
}

function overWrite(
  holder: Location,
  { frame, node, operands }: Step,
  { location }: Effect,
  moment: number,
): Lead {
  if (!location || !isSameCell(location.cell, holder.cell)) return holder;
  const { path } = holder;
  switch (frame.code[node].instruction.kind) {
    case "store":
      if (location.path.some((part, index) => part !== path[index])) return holder;
      return leadInto(frame, node, operands.length - 1, path.slice(location.path.length), moment);
    case "alloc":
      return leadInto(frame, node, 0, path, moment);
    case "new-object":
    case "array-literal":
      return leadInto(frame, node, operandFor(location.cell, path[0]), [], moment);
    case "new-array":
      return moment;
    default:
      return holder;
  }
}

/** The one that a new object's field or a new array's element is filled from. */
function operandFor(cell: Cell, part: string): number {
  if (cell.kind !== "object") return Number(part);
  return cell.class.fields.findIndex(({ name }) => name === part);
}

/** If the operand is a literal, or there is none, then the instruction itself made the null. */
function leadInto(
  frame: Frame,
  node: NodeId,
  operand: number,
  path: readonly string[],
  moment: number,
): Lead {
  const variable = frame.code[node].operands.at(operand)?.variable;
  return variable === undefined ? moment : { frame: frame.id, variable, path };
}
