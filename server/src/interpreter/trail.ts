// What it takes to undo a stretch of a run: the old contents of what it overwrote. As on the trail
// of Warren's abstract machine, what was made during the stretch is not saved, since nothing will
// refer to it once the stretch is undone. So a trail's size does not grow with the garbage.

import { cached } from "../solvers/collections";
import type { Frame } from "./frame";
import { bytesOf, type Reachable } from "./limits";
import type { ArrayCell, Box, Cell, Location, ObjectCell } from "./values";

/** An array is saved in pages of this many elements. Anything else is one page. */
const PAGE_LENGTH = 64;

type Saved = Cell | Frame;

interface Page {
  readonly contents: readonly Reachable[];
  putBack(): void;
}

export class Trail {
  /** What the pages themselves take, without what they keep alive. */
  bytes = 0;
  private readonly pages = new Map<Saved, Map<number, Page>>();

  /** The stretch begins after this many steps and calls. */
  constructor(private readonly start: { readonly steps: number; readonly calls: number }) {}

  /** Call it before the location is written. */
  saveCell({ cell, path }: Location): void {
    const number = cell.kind === "array" ? Math.floor(Number(path[0]) / PAGE_LENGTH) : 0;
    if (!this.lacks(cell, number)) return;
    if (cell.kind === "array") this.keep(cell, number, pageOfArray(cell, number));
    else this.keep(cell, number, cell.kind === "object" ? pageOfObject(cell) : pageOfBox(cell));
  }

  /** Call it before the frame runs. */
  saveFrame(frame: Frame): void {
    if (this.lacks(frame, 0)) this.keep(frame, 0, pageOfFrame(frame));
  }

  undo(): void {
    for (const pages of this.pages.values()) pages.forEach((page) => page.putBack());
  }

  /** Takes over the stretch that follows this one. */
  extendBy(later: Trail): void {
    for (const [saved, pages] of later.pages) {
      for (const [number, page] of pages) {
        if (this.lacks(saved, number)) this.keep(saved, number, page);
      }
    }
  }

  /** What it keeps alive. */
  *contents(): Iterable<Reachable> {
    for (const [saved, pages] of this.pages) {
      yield saved;
      for (const { contents } of pages.values()) yield* contents;
    }
  }

  private lacks(saved: Saved, number: number): boolean {
    return this.isOlder(saved) && !this.pages.get(saved)?.has(number);
  }

  private isOlder(saved: Saved): boolean {
    if (saved.kind === "frame") return saved.id < this.start.calls;
    if (saved.kind === "stack") return saved.frame.id < this.start.calls;
    return saved.kind === "global" || saved.site.step <= this.start.steps;
  }

  private keep(saved: Saved, number: number, page: Page): void {
    cached(this.pages, saved, () => new Map()).set(number, page);
    this.bytes += 2 * bytesOf(0) + bytesOf(page.contents.length);
  }
}

function pageOfArray({ elements }: ArrayCell, number: number): Page {
  const first = number * PAGE_LENGTH;
  const contents = elements.slice(first, first + PAGE_LENGTH);
  return { contents, putBack: () => contents.forEach((old, at) => (elements[first + at] = old)) };
}

function pageOfObject({ fields }: ObjectCell): Page {
  const contents = [...fields.values()];
  const putBack = (): void =>
    [...fields.keys()].forEach((name, at) => fields.set(name, contents[at]));
  return { contents, putBack };
}

function pageOfBox(box: Box): Page {
  const { content } = box;
  return { contents: [content], putBack: () => (box.content = content) };
}

function pageOfFrame(frame: Frame): Page {
  const { node, result, returnedAt, returned } = frame;
  const [registers, cells] = [[...frame.registers], [...frame.cells]];
  return {
    contents: registers,
    putBack: () => Object.assign(frame, { node, result, returnedAt, returned, registers, cells }),
  };
}
