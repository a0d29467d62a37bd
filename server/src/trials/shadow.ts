// Shadow memory: keeps a tag beside each value of a run, and moves it wherever the value goes. The
// concolic run tags values with terms, and a witness's run with where they came from.

import type { Frame, Step } from "../interpreter/frame";
import type { Effect, Observer } from "../interpreter/observer";
import type { Cell, Location, Value } from "../interpreter/values";
import { cached } from "../solvers/collections";

/** By operand. A literal has no tag. */
export type Tags<Tag> = readonly (Tag | undefined)[];

export interface Tagging<Tag> {
  /** The tag of one of the entry's arguments. */
  argument(index: number, frame: Frame): Tag | undefined;
  /** The step is about to be executed, and may fail. */
  before(step: Step, operands: Tags<Tag>): void;
  /** The tag of a value that the step makes. */
  computed(step: Step, result: Value, operands: Tags<Tag>): Tag | undefined;
  /** The tag of a value that the step only passes on. Without this, it stays the same. */
  moved?(move: Move, tag: Tag | undefined): Tag | undefined;
}

export interface Move {
  readonly step: Step;
  readonly value: Value;
  /** The operand that is passed on, unless the value comes out of memory, a record or a callee. */
  readonly operand?: number;
  /** Where a load found it. */
  readonly from?: Location;
  /** The call that it enters or leaves. */
  readonly callee?: Frame;
}

/** A record is a value, so the tags of its fields travel with it. */
interface Mirror<Tag> {
  readonly tag: Tag | undefined;
  readonly fields?: ReadonlyMap<string, Mirror<Tag>>;
}

interface Activation<Tag> {
  readonly registers: Mirror<Tag>[];
  /** Those of the step in progress. */
  operands: readonly Mirror<Tag>[];
  result: Mirror<Tag>;
}

const BLANK: Mirror<never> = { tag: undefined };

export class Shadow<Tag> implements Observer {
  private readonly stack: Activation<Tag>[] = [];
  /** By field or index. A cell with room for one value keeps it under "". */
  private readonly cells = new WeakMap<Cell, Map<string, Mirror<Tag>>>();
  private returned: Mirror<Tag> = BLANK;

  constructor(private readonly tagging: Tagging<Tag>) {}

  entered(frame: Frame): void {
    const { call, actuals, procedure } = frame;
    const registers: Mirror<Tag>[] = [];
    procedure.parameters.forEach((parameter, index) => {
      // The actuals are the last operands: a called function pointer comes before them.
      registers[parameter] = call
        ? this.passOn(call, call.operands.length - actuals.length + index, frame)
        : { tag: this.tagging.argument(index, frame) };
    });
    this.stack.push({ registers, operands: [], result: BLANK });
  }

  left(): void {
    this.returned = this.stack.pop()!.result;
  }

  before(step: Step): void {
    const { top } = this;
    top.operands = step.frame.code[step.node].operands.map(({ variable }) =>
      variable === undefined ? BLANK : (top.registers[variable] ?? BLANK),
    );
    this.tagging.before(step, this.tags);
  }

  after(step: Step, effect: Effect): void {
    const { target } = step.frame.code[step.node];
    const mirror = this.mirrorOf(step, effect);
    if (target !== undefined) this.top.registers[target] = mirror;
  }

  private mirrorOf(step: Step, { result: value = null, location, callee }: Effect): Mirror<Tag> {
    const { instruction, target } = step.frame.code[step.node];
    const fill = (keyOf: (operand: number) => string): Map<string, Mirror<Tag>> =>
      new Map(step.operands.map((_, operand) => [keyOf(operand), this.passOn(step, operand)]));
    const cell = location?.cell;

    switch (instruction.kind) {
      case "copy":
        return this.passOn(step, 0);
      case "return":
        return (this.top.result = this.passOn(step, 0));
      case "call":
        return this.move({ step, value, callee }, this.returned);
      case "select":
        return this.move({ step, value }, fieldOf(this.top.operands[0], instruction.field));
      case "load":
        return this.move({ step, value, from: location }, this.read(location!));
      case "store":
        this.write(location!, this.passOn(step, step.operands.length - 1));
        return BLANK;
      case "record":
        return { tag: undefined, fields: fill((operand) => instruction.fields[operand].name) };
      case "alloc":
      case "new-object":
      case "array-literal":
        this.cells.set(
          cell!,
          fill((operand) => keyOfPart(cell!, operand)),
        );
    }
    if (target === undefined) return BLANK;
    return { tag: this.tagging.computed(step, value, this.tags) };
  }

  private passOn(step: Step, operand: number, callee?: Frame): Mirror<Tag> {
    const move = { step, value: step.operands[operand], operand, callee };
    return this.move(move, this.top.operands[operand]);
  }

  private move(move: Move, mirror: Mirror<Tag>): Mirror<Tag> {
    if (!this.tagging.moved || mirror.fields) return mirror;
    return { tag: this.tagging.moved(move, mirror.tag) };
  }

  private read(location: Location): Mirror<Tag> {
    const [key, ...fields] = pathOf(location);
    return fields.reduce(fieldOf<Tag>, this.cells.get(location.cell)?.get(key) ?? BLANK);
  }

  private write(location: Location, mirror: Mirror<Tag>): void {
    const [key, ...fields] = pathOf(location);
    const parts = cached(this.cells, location.cell, () => new Map<string, Mirror<Tag>>());
    parts.set(key, withField(parts.get(key) ?? BLANK, fields, mirror));
  }

  private get top(): Activation<Tag> {
    return this.stack[this.stack.length - 1];
  }

  private get tags(): Tags<Tag> {
    return this.top.operands.map(({ tag }) => tag);
  }
}

function pathOf({ cell, path }: Location): readonly string[] {
  return cell.kind === "array" || cell.kind === "object" ? path : ["", ...path];
}

/** Where a new cell keeps the operand that it was made with. */
function keyOfPart(cell: Cell, operand: number): string {
  if (cell.kind === "object") return cell.class.fields[operand].name;
  return cell.kind === "array" ? String(operand) : "";
}

function fieldOf<Tag>(record: Mirror<Tag>, field: string): Mirror<Tag> {
  return record.fields?.get(field) ?? BLANK;
}

function withField<Tag>(
  whole: Mirror<Tag>,
  [field, ...rest]: readonly string[],
  part: Mirror<Tag>,
): Mirror<Tag> {
  if (field === undefined) return part;
  const updated = withField(fieldOf(whole, field), rest, part);
  return { tag: undefined, fields: new Map(whole.fields).set(field, updated) };
}
