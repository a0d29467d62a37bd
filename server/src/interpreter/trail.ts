// What it takes to undo a stretch of a run: the old contents of what it overwrote. As on the trail
// of Warren's abstract machine, what was made during the stretch is not saved, since nothing will
// refer to it once the stretch is undone. So a trail's size does not grow with the garbage.

import type { VariableId } from "../ir/instructions";
import { cached } from "../solvers/collections";
import type { Frame } from "./frame";
import { BYTES, bytesOf, type Reachable } from "./limits";
import type { Cell, Location, Value } from "./values";

/** An index or a field's name. A cell with room for one value has only the slot 0. */
type Slot = number | string;

type FrameState = Pick<
  Frame,
  "node" | "result" | "returnedAt" | "returned" | "registers" | "cells"
>;

interface SavedFrame {
  readonly state: FrameState;
  /** By variable: whether the stretch assigned it, if only the value that it had. */
  readonly assigned: boolean[];
}

export class Trail {
  /** What its own entries take, without what they keep alive. */
  bytes = 0;
  private readonly cells = new Map<Cell, Map<Slot, Value | undefined>>();
  private readonly frames = new Map<Frame, SavedFrame>();

  /** The stretch begins after this many steps and calls. */
  constructor(private readonly start: { readonly steps: number; readonly calls: number }) {}

  /** Call it before the location is written. */
  saveCell(location: Location): void {
    const slot = slotOf(location);
    this.keep(location.cell, slot, contentOf(location.cell, slot));
  }

  /** Call it before the frame runs. */
  saveFrame(frame: Frame): void {
    if (!this.lacks(frame)) return;
    const { node, result, returnedAt, returned } = frame;
    const [registers, cells] = [[...frame.registers], [...frame.cells]];
    const state = { node, result, returnedAt, returned, registers, cells };
    this.keepFrame(frame, { state, assigned: registers.map(() => false) });
  }

  noteAssignment(frame: Frame, variable: VariableId): void {
    const saved = this.frames.get(frame);
    if (saved) saved.assigned[variable] = true;
  }

  /** Of what the stretch made itself, nothing is known. */
  mayHaveAssigned(frame: number, variable: VariableId): boolean {
    if (frame >= this.start.calls) return true;
    return [...this.frames].some(([{ id }, { assigned }]) => id === frame && assigned[variable]);
  }

  mayHaveWritten(location: Location): boolean {
    if (!this.isOlder(location.cell)) return true;
    for (const [cell, slots] of this.cells) {
      if (isSameCell(cell, location.cell)) return slots.has(slotOf(location));
    }
    return false;
  }

  undo(): void {
    this.frames.forEach(({ state }, frame) => Object.assign(frame, state));
    this.cells.forEach((slots, cell) => slots.forEach((old, slot) => putBack(cell, slot, old)));
  }

  /** Takes over the stretch that follows this one. */
  extendBy(later: Trail): void {
    for (const [frame, saved] of later.frames) {
      if (this.lacks(frame)) this.keepFrame(frame, saved);
      else saved.assigned.forEach((was, variable) => was && this.noteAssignment(frame, variable));
    }
    later.cells.forEach((slots, cell) => slots.forEach((old, slot) => this.keep(cell, slot, old)));
  }

  /** What it keeps alive. */
  *contents(): Iterable<Reachable> {
    for (const [frame, { state }] of this.frames) yield* [frame, ...state.registers];
    for (const [cell, slots] of this.cells) yield* [cell, ...slots.values()];
  }

  /** Only a slot's first value in the stretch counts. */
  private keep(cell: Cell, slot: Slot, old: Value | undefined): void {
    if (!this.isOlder(cell)) return;
    const slots = cached(this.cells, cell, () => new Map());
    if (slots.has(slot)) return;
    this.bytes += (slots.size === 0 ? bytesOf(2) : 0) + 2 * BYTES.value;
    slots.set(slot, old);
  }

  private keepFrame(frame: Frame, saved: SavedFrame): void {
    this.frames.set(frame, saved);
    this.bytes += bytesOf(saved.state.registers.length);
  }

  private lacks(frame: Frame): boolean {
    return frame.id < this.start.calls && !this.frames.has(frame);
  }

  private isOlder(cell: Cell): boolean {
    if (cell.kind === "stack") return cell.frame.id < this.start.calls;
    return cell.kind === "global" || cell.site.step <= this.start.steps;
  }
}

/** A replay makes its cells anew, so they are known by when and where they were made. */
export function isSameCell(one: Cell, other: Cell): boolean {
  if (one.kind === "global" || other.kind === "global") return one === other;
  if (one.kind === "stack" && other.kind === "stack") {
    return one.frame.id === other.frame.id && one.variable === other.variable;
  }
  return "site" in one && "site" in other && one.site.step === other.site.step;
}

function slotOf({ cell, path }: Location): Slot {
  if (cell.kind === "array") return Number(path[0]);
  return cell.kind === "object" ? path[0] : 0;
}

function contentOf(cell: Cell, slot: Slot): Value | undefined {
  if (cell.kind === "array") return cell.elements[Number(slot)];
  return cell.kind === "object" ? cell.fields.get(String(slot)) : cell.content;
}

function putBack(cell: Cell, slot: Slot, old: Value | undefined): void {
  if (cell.kind === "array") cell.elements[Number(slot)] = old ?? null;
  else if (cell.kind === "object") cell.fields.set(String(slot), old ?? null);
  else cell.content = old;
}
