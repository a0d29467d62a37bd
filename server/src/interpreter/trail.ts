// What it takes to undo a stretch of a run: the old contents of what it overwrote. As on the trail
// of Warren's abstract machine, what was made during the stretch is not saved, since nothing will
// refer to it once the stretch is undone. So a trail's size does not grow with the garbage.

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

export class Trail {
  /** What its own entries take, without what they keep alive. */
  bytes = 0;
  private readonly cells = new Map<Cell, Map<Slot, Value | undefined>>();
  private readonly frames = new Map<Frame, FrameState>();

  /** The stretch begins after this many steps and calls. */
  constructor(private readonly start: { readonly steps: number; readonly calls: number }) {}

  /** Call it before the location is written. */
  saveCell({ cell, path }: Location): void {
    if (cell.kind === "array") this.keep(cell, Number(path[0]), cell.elements[Number(path[0])]);
    else if (cell.kind === "object") this.keep(cell, path[0], cell.fields.get(path[0]));
    else this.keep(cell, 0, cell.content);
  }

  /** Call it before the frame runs. */
  saveFrame(frame: Frame): void {
    if (!this.lacks(frame)) return;
    const { node, result, returnedAt, returned } = frame;
    const [registers, cells] = [[...frame.registers], [...frame.cells]];
    this.keepFrame(frame, { node, result, returnedAt, returned, registers, cells });
  }

  undo(): void {
    this.frames.forEach((state, frame) => Object.assign(frame, state));
    this.cells.forEach((slots, cell) => slots.forEach((old, slot) => putBack(cell, slot, old)));
  }

  /** Takes over the stretch that follows this one. */
  extendBy(later: Trail): void {
    later.frames.forEach((state, frame) => this.lacks(frame) && this.keepFrame(frame, state));
    later.cells.forEach((slots, cell) => slots.forEach((old, slot) => this.keep(cell, slot, old)));
  }

  /** What it keeps alive. */
  *contents(): Iterable<Reachable> {
    for (const [frame, { registers }] of this.frames) yield* [frame, ...registers];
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

  private keepFrame(frame: Frame, state: FrameState): void {
    this.frames.set(frame, state);
    this.bytes += bytesOf(state.registers.length);
  }

  private lacks(frame: Frame): boolean {
    return frame.id < this.start.calls && !this.frames.has(frame);
  }

  private isOlder(cell: Cell): boolean {
    if (cell.kind === "stack") return cell.frame.id < this.start.calls;
    return cell.kind === "global" || cell.site.step <= this.start.steps;
  }
}

function putBack(cell: Cell, slot: Slot, old: Value | undefined): void {
  if (cell.kind === "array") cell.elements[Number(slot)] = old ?? null;
  else if (cell.kind === "object") cell.fields.set(String(slot), old ?? null);
  else cell.content = old;
}
