// Where the spans of an earlier version have gone in a later one.

import type { Compilation, CompiledFile, PlacedUnit } from "../../languages/compilation";
import { touches, type FileSpan, type Span } from "../../languages/span";
import { changeBetween } from "../../workspace/text-change";

/** All that is kept of the earlier version. */
export interface Texts {
  readonly root: Pick<CompiledFile, "uri" | "text" | "units">;
  readonly byUri: ReadonlyMap<string, string>;
}

export function textsOf({ root, files }: Compilation): Texts {
  return {
    root: { uri: root.uri, text: root.text, units: root.units },
    byUri: new Map(Array.from(files, ([uri, { text }]) => [uri, text])),
  };
}

export class Relocation {
  /** The one change that turns the old text of the root file into the new. It may span many edits. */
  private readonly change: Span;
  private readonly growth: number;

  constructor(
    private readonly before: Texts,
    private readonly now: Compilation,
  ) {
    this.change = changeBetween(before.root.text, now.root.text);
    this.growth = now.root.text.length - before.root.text.length;
  }

  /** For a span whose text was left alone. It is the same object if it has not moved. */
  untouched(span: FileSpan): FileSpan | undefined {
    const { uri, start, end } = span;
    if (uri !== this.before.root.uri) {
      return this.now.files.get(uri)?.text === this.before.byUri.get(uri) ? span : undefined;
    }
    if (end <= this.change.start) return span;
    const shift = start >= this.change.end ? this.growth : this.shiftOfUnitAround(span);
    if (shift === undefined) return undefined;
    return shift === 0 ? span : { uri, start: start + shift, end: end + shift };
  }

  /** For any span of the root file, as well as can be told. */
  follow(span: FileSpan): Span | undefined {
    return this.untouched(span) ?? this.lookUp(span) ?? this.around(span);
  }

  /** For a declaration that lies between two edits. */
  private shiftOfUnitAround(span: Span): number | undefined {
    const placed = this.unitAt(span.start);
    const lowered = placed?.unit.procedures.at(0);
    if (!placed || !lowered || !this.now.program.procedures.has(lowered.procedure.id)) return;
    const { sourceMap, offset } = this.now.sourceOf(lowered.procedure.id);
    return sourceMap === lowered.sourceMap ? offset - placed.start : undefined;
  }

  /** For code that was moved or formatted: the same tokens, in the declaration of the same name. */
  private lookUp(span: Span): Span | undefined {
    const { root } = this.now;
    const before = this.unitAt(span.start);
    const after = root.units.find((unit) => before && nameOf(unit) === nameOf(before));
    if (!before || !after) return undefined;
    const { text } = this.before.root;
    const tokens = text.slice(span.start, span.end).match(/\w+|\S/g) ?? [];
    const escaped = tokens.map((token) => (/\w/.test(token) ? `\\b${token}\\b` : `\\${token}`));
    const pattern = new RegExp(escaped.join("\\s*"), "g");

    const matchesIn = (source: string, { start, end }: Span): Span[] =>
      Array.from(source.slice(start, end).matchAll(pattern), ({ 0: match, index }) => ({
        start: start + index,
        end: start + index + match.length,
      }));
    const [old, current] = [matchesIn(text, before), matchesIn(root.text, after)];
    return current[old.findIndex(({ start }) => start === span.start)];
  }

  /** For a span that the change lies in. */
  private around({ start, end }: Span): Span | undefined {
    const isInside = start < this.change.start && this.change.end <= end;
    return isInside ? { start, end: end + this.growth } : undefined;
  }

  /** The innermost old one. Units are ordered by start, and only a class has others inside it. */
  private unitAt(offset: number): PlacedUnit | undefined {
    const { units } = this.before.root;
    let [low, high] = [0, units.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (units[middle].start <= offset) low = middle + 1;
      else high = middle;
    }
    while (low > 0 && !touches(units[low - 1], offset)) low--;
    return units[low - 1];
  }
}

function nameOf({ unit }: PlacedUnit): string | undefined {
  return unit.procedures.at(0)?.procedure.id;
}
