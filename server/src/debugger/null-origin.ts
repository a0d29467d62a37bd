// Where the null that a run failed on was made. The run is replayed with a shadow beside each value,
// which goes wherever the value goes: the origin tracking of Bond et al. (2007).

import type { Frame, Step } from "../interpreter/frame";
import { Execution, type RunOptions } from "../interpreter/interpret";
import type { Effect, Observer } from "../interpreter/observer";
import type { Cell, Location } from "../interpreter/values";
import type { Program } from "../ir/program";
import { cached } from "../solvers/collections";
import type { Work } from "../solvers/work";

/** For a null, the step that made it. For a record, its fields' shadows. */
type Shadow = number | ReadonlyMap<string, Shadow> | undefined;

const STEPS_PER_PAUSE = 10_000;

/** Gives the step, counted from 1. A global that was never assigned has none. */
export function* nullOrigin(
  program: Program,
  optionsFor: (step: () => number) => RunOptions,
): Work<number | undefined> {
  const step = (): number => execution.machine.budget.steps;
  const shadows = new Shadows(step);
  const execution: Execution = new Execution(program, { ...optionsFor(step), observer: shadows });
  while (!execution.advance(STEPS_PER_PAUSE)) yield;
  const operand = execution.outcome?.failure?.operand;
  const shadow = operand === undefined ? undefined : shadows.operands[operand];
  return typeof shadow === "number" ? shadow : undefined;
}

class Shadows implements Observer {
  /** Those of the latest step. */
  operands: Shadow[] = [];
  /** The registers of each frame on the stack. */
  private readonly stack: Shadow[][] = [];
  private readonly cells = new WeakMap<Cell, Map<string, Shadow>>();
  private returned: Shadow;

  constructor(private readonly step: () => number) {}

  before({ frame, node, operands }: Step): void {
    if (operands.length === 0) return;
    this.operands = frame.code[node].operands.map(({ variable }) =>
      variable === undefined ? this.step() : this.stack[frame.depth - 1][variable],
    );
  }

  entered({ procedure, depth, actuals }: Frame): void {
    const registers: Shadow[] = (this.stack[depth - 1] = []);
    const first = this.operands.length - actuals.length;
    procedure.parameters.forEach((one, index) => (registers[one] = this.operands[first + index]));
  }

  after(step: Step, effect: Effect): void {
    const { target } = step.frame.code[step.node];
    const shadow = this.transfer(step, effect);
    if (target !== undefined) this.stack[step.frame.depth - 1][target] = shadow;
  }

  private transfer({ frame, node }: Step, { location }: Effect): Shadow {
    const { instruction } = frame.code[node];
    const { operands } = this;
    switch (instruction.kind) {
      case "copy":
        return operands[0];
      case "return":
        return (this.returned = operands[0]);
      case "call":
        return this.returned;
      case "record":
        return new Map(instruction.fields.map(({ name }, at) => [name, operands[at]]));
      case "select":
        return select(operands[0], [instruction.field]);
      case "load":
        return this.read(location!);
      case "store":
        return this.write(location!, operands.at(-1));
      case "alloc":
        return instruction.value && this.write(location!, operands[0]);
      case "array-literal":
      case "new-object":
        return this.fill(location!.cell);
      default:
        return this.step();
    }
  }

  /** An element or a field that was never written holds the null that it was made with. */
  private read(location: Location): Shadow {
    const { cell } = location;
    const [slot, path] = slotOf(location);
    const shadow = select(this.cells.get(cell)?.get(slot), path);
    return shadow ?? ("site" in cell ? cell.site.step : undefined);
  }

  private write(location: Location, shadow: Shadow): undefined {
    const slots = cached(this.cells, location.cell, () => new Map());
    const [slot, path] = slotOf(location);
    slots.set(slot, updated(slots.get(slot), path, shadow));
  }

  private fill(cell: Cell): undefined {
    this.operands.forEach((shadow, at) => {
      const slot = cell.kind === "object" ? cell.class.fields[at].name : String(at);
      this.write({ cell, path: [slot] }, shadow);
    });
  }
}

/** An element or a field; or a cell's one value, and the way into the record that it holds. */
function slotOf({ cell, path }: Location): [slot: string, path: readonly string[]] {
  return cell.kind === "array" || cell.kind === "object" ? [path[0], []] : ["", path];
}

function select(shadow: Shadow, path: readonly string[]): Shadow {
  return path.reduce<Shadow>(
    (part, field) => (typeof part === "object" ? part.get(field) : undefined),
    shadow,
  );
}

function updated(whole: Shadow, path: readonly string[], part: Shadow): Shadow {
  if (path.length === 0) return part;
  const [field, ...rest] = path;
  const fields = new Map(typeof whole === "object" ? whole : []);
  return fields.set(field, updated(fields.get(field), rest, part));
}
