// The edits that are timed. Each rewrites one unit, so it means the same in every language.

import type { DiagnosticCode } from "../src/languages/diagnostic";
import { Random } from "../test/support/generate/random";
import type { Program, Unit } from "./program";
import type { Lines, Spelling } from "./spellings/spelling";

export interface EditKind {
  readonly name: string;
  /** The finding that it must cause. */
  readonly causes?: DiagnosticCode;
  rewrite(unit: Unit, spelling: Spelling): Lines;
}

export interface Edit {
  readonly kind: EditKind;
  readonly unit: Unit;
}

/** Replaces whole lines, from `line` on. */
export interface Change {
  readonly line: number;
  readonly removed: Lines;
  readonly inserted: Lines;
}

export const CONSTANT: EditKind = {
  name: "change a constant",
  rewrite: (unit, spelling) => spelling.unit({ ...unit, start: unit.start + unit.index }),
};

/** Typing inside a function. The headline figures are over these. */
export const BODY_EDITS: readonly EditKind[] = [
  CONSTANT,
  {
    name: "plant a null",
    causes: "null-dereference",
    rewrite: (unit, spelling) => spelling.unit({ ...unit, cellIsNull: true }),
  },
  {
    name: "switch a callee",
    rewrite({ callees = [0, 0], ...unit }, spelling) {
      const other = callees[1] === 0 ? unit.index - 1 : 0;
      return spelling.unit({ ...unit, callees: [callees[0], other] });
    },
  },
  {
    name: "switch a dynamic target",
    rewrite: (unit, spelling) => spelling.unit({ ...unit, target: 0 }),
  },
  {
    name: "add a blank line",
    rewrite: (unit, spelling) => spelling.unit(unit).toSpliced(-2, 0, ""),
  },
  {
    name: "break a loop's header",
    causes: "syntax-error",
    rewrite(unit, spelling) {
      const lines = spelling.unit(unit);
      const header = lines.findLastIndex((line) => line.includes("while"));
      return lines.with(header, lines[header].slice(0, -4));
    },
  },
];

/** These change which names the file declares. */
export const DECLARATION_EDITS: readonly EditKind[] = [
  {
    name: "rename a function",
    rewrite: (unit, spelling) => spelling.unit({ ...unit, reader: `peek${unit.index}` }),
  },
  {
    name: "add a function",
    causes: "unused-function",
    rewrite: (unit, spelling) => [
      ...spelling.unit(unit),
      ...spelling.define(`twice${unit.index}`, ["n"], ["return n * 2;"]),
    ],
  },
];

export const EDIT_KINDS = [...BODY_EDITS, ...DECLARATION_EDITS];

/** Each round has every kind once, so that no kind alone pays for a cold start. */
export function planEdits(program: Program, rounds: number, seed: number): Edit[] {
  const random = new Random(seed);
  // The first two units have no other callee to switch to.
  const units = program.slice(2);
  const round = (): Edit[] => EDIT_KINDS.map((kind) => ({ kind, unit: random.pick(units) }));
  return Array.from({ length: rounds }, round).flat();
}

export function changesFor(edits: readonly Edit[], program: Program, spelling: Spelling): Change[] {
  const firstLines = [spelling.prelude.length];
  for (const unit of program) firstLines.push(firstLines[unit.index] + spelling.unit(unit).length);
  return edits.map(({ kind, unit }) =>
    narrowed({
      line: firstLines[unit.index],
      removed: spelling.unit(unit),
      inserted: kind.rewrite(unit, spelling),
    }),
  );
}

export function inverse({ line, removed, inserted }: Change): Change {
  return { line, removed: inserted, inserted: removed };
}

/** Leaves out the lines at either end that stay as they are. */
function narrowed({ line, removed, inserted }: Change): Change {
  const shorter = Math.min(removed.length, inserted.length);
  let head = 0;
  while (head < shorter && removed[head] === inserted[head]) head++;
  let tail = 0;
  while (head + tail < shorter && removed.at(-1 - tail) === inserted.at(-1 - tail)) tail++;
  const middle = (lines: Lines): Lines => lines.slice(head, lines.length - tail);
  return { line: line + head, removed: middle(removed), inserted: middle(inserted) };
}
