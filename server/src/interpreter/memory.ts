// Making, finding, reading and writing cells, with every check that the languages attach to that.

import type { NewArray, Place } from "../ir/instructions";
import type { Class, GlobalId, Program } from "../ir/program";
import { baseAs, Fault, operandAs, wrongCount } from "./failure";
import { describe } from "./format";
import type { Frame } from "./frame";
import { type Budget, bytesOf } from "./limits";
import { is } from "./values";
import type { ArrayCell, Box, Location, ObjectCell, Pointer, RecordValue } from "./values";
import type { Site, Value } from "./values";

export class Memory {
  /** How many objects have been made. */
  objects = 0;

  constructor(
    private readonly program: Program,
    private readonly budget: Budget,
    /** Those that have been used so far. */
    readonly globals: Map<GlobalId, Box>,
  ) {}

  /** The place's own operands come first in `operands`. */
  locate(place: Place, operands: readonly Value[], frame: Frame): Location {
    switch (place.kind) {
      case "local":
      case "global":
      case "pointee":
        return this.addressOf(place, operands, frame);
      case "field": {
        const cell = baseAs("object", operands, `use the field \`${place.field}\` of`);
        if (!cell.fields.has(place.field)) throw missingField(cell, place.field, 0);
        return { cell, path: [place.field] };
      }
      case "element": {
        const cell = baseAs("array", operands, "index");
        const index = operandAs("integer", operands, 1, "the index");
        const { length } = cell.elements;
        if (0n <= index && index < length) return { cell, path: [String(index)] };
        const size = `${length} ${length === 1 ? "element" : "elements"}`;
        throw new Fault("bounds", `the index is ${index}, but the array has ${size}`, 1);
      }
    }
  }

  /** It reads nothing, so the cell may be dead or uninitialised. */
  addressOf(place: Place, operands: readonly Value[], frame: Frame): Pointer {
    switch (place.kind) {
      case "local":
        return { kind: "pointer", cell: frame.cellOf(place.variable), path: place.path };
      case "global":
        return { kind: "pointer", cell: this.globalCell(place.global), path: [] };
      case "pointee": {
        const pointer = baseAs("pointer", operands, "dereference");
        if (place.path.length === 0) return pointer;
        return { ...pointer, path: [...pointer.path, ...place.path] };
      }
      default:
        throw new Error(`lowering took the address of a place of kind ${place.kind}`);
    }
  }

  /** `blame` is the operand that led to the location, if one did. */
  read({ cell, path }: Location, blame: number | undefined): Value {
    if (cell.kind === "array") return cell.elements[Number(path[0])];
    if (cell.kind === "object") return cell.fields.get(path[0]) ?? null;
    return path.reduce((record, field) => select(record, field, blame), contentOf(cell, blame));
  }

  /** The value is the last of the operands. */
  write({ cell, path }: Location, operands: readonly Value[], blame: number | undefined): void {
    const last = operands.length - 1;
    const value = operands[last];
    if (cell.kind === "array") {
      if (value === null && cell.nonnull) {
        throw new Fault("nonnull", "cannot store null in an array of `nonnull` elements", last);
      }
      cell.elements[Number(path[0])] = value;
    } else if (cell.kind === "object") {
      writeField(cell, path[0], value, last);
    } else if (path.length > 0) {
      cell.content = this.updated(contentOf(cell, blame), path, value, blame);
    } else {
      ensureAlive(cell, blame);
      cell.content = value;
    }
  }

  newRecord(fields: ReadonlyMap<string, Value>): RecordValue {
    this.budget.allocate(bytesOf(fields.size));
    return { kind: "record", fields };
  }

  newBox(content: Value | undefined, site: Site): Pointer {
    this.budget.allocate(2 * bytesOf(1));
    return { kind: "pointer", cell: { kind: "heap", site, content }, path: [] };
  }

  newArray({ element }: NewArray, operands: readonly Value[], site: Site): ArrayCell {
    const length = operandAs("integer", operands, 0, "the length of an array");
    if (length < 0n) throw new Fault("negative-length", `an array cannot have length ${length}`, 0);
    this.budget.allocate(bytesOf(Number(length)));
    const elements = new Array<Value>(Number(length)).fill(null);
    return { kind: "array", site, elements, nonnull: element.nonnull };
  }

  newArrayOf(elements: readonly Value[], site: Site): ArrayCell {
    this.budget.allocate(bytesOf(elements.length));
    return { kind: "array", site, elements: [...elements], nonnull: false };
  }

  newObject(type: Class, operands: readonly Value[], site: Site): ObjectCell {
    if (operands.length !== type.arity) {
      throw new Fault("bad-call", wrongCount(`new ${type.name}`, type.arity, operands.length));
    }
    this.budget.allocate(bytesOf(type.fields.length));
    const fields = new Map<string, Value>(type.fields.map(({ name }) => [name, null]));
    const cell: ObjectCell = { kind: "object", site, class: type, serial: ++this.objects, fields };
    operands.forEach((value, index) => writeField(cell, type.fields[index].name, value, index));
    return cell;
  }

  private globalCell(global: GlobalId): Box {
    const known = this.globals.get(global);
    if (known) return known;
    const declared = this.program.globals.get(global);
    if (declared?.undeclared) {
      throw new Fault("broken-code", `\`${declared.name}\` is not declared`);
    }
    const cell: Box = { kind: "global", global, content: null };
    this.globals.set(global, cell);
    return cell;
  }

  /** A copy of `whole` in which the part at `path` is `value`. */
  private updated(whole: Value, path: readonly string[], value: Value, blame?: number): Value {
    const enclosing: RecordValue[] = [];
    let part = whole;
    for (const field of path) {
      enclosing.push(recordIn(part, field, blame));
      part = select(part, field, blame);
    }
    return enclosing.reduceRight<Value>(
      (inner, record, level) => this.newRecord(new Map(record.fields).set(path[level], inner)),
      value,
    );
  }
}

export function select(record: Value, field: string, blame: number | undefined): Value {
  const value = recordIn(record, field, blame).fields.get(field);
  if (value === undefined) throw missingField(record, field, blame);
  return value;
}

function recordIn(value: Value, field: string, blame: number | undefined): RecordValue {
  if (is("record", value)) return value;
  const message = `cannot use the field \`${field}\` of ${describe(value)}: it is not a record`;
  throw new Fault("wrong-kind", message, blame);
}

function missingField(owner: Value, field: string, blame: number | undefined): Fault {
  const subject = is("record", owner) ? "this record" : describe(owner);
  return new Fault("missing-field", `${subject} has no field \`${field}\``, blame);
}

function writeField(cell: ObjectCell, name: string, value: Value, operand: number): void {
  if (value === null && cell.class.fields.find((field) => field.name === name)?.type?.nonnull) {
    throw new Fault("nonnull", `cannot store null in the \`nonnull\` field \`${name}\``, operand);
  }
  cell.fields.set(name, value);
}

function contentOf(cell: Box, blame: number | undefined): Value {
  ensureAlive(cell, blame);
  if (cell.content !== undefined) return cell.content;
  throw new Fault("uninitialized", `${nameOf(cell)} is used before it is initialised`, blame);
}

function ensureAlive(cell: Box, blame: number | undefined): void {
  if (cell.kind !== "stack" || !cell.frame.returned) return;
  const owner = `a call of \`${cell.frame.procedure.name}\` that has returned`;
  throw new Fault("dangling", `dangling pointer: ${nameOf(cell)} belonged to ${owner}`, blame);
}

function nameOf(cell: Box): string {
  if (cell.kind !== "stack") return "the cell";
  return `\`${cell.frame.procedure.variables[cell.variable].name}\``;
}
