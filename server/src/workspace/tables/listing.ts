// Where a parsed file enters change propagation: it keeps a table of the file's declarations by id,
// and writes only those that the parser made anew or whose id changed.

import type { SymbolId } from "../../languages/compilation";
import { Roster } from "../../languages/roster";
import type { PlacedDeclaration } from "../../languages/syntax/syntax";
import { Table } from "../../solvers/incremental/table";
import type { Work } from "../../solvers/work";

const WRITES_PER_PAUSE = 200;

export class Listing<Declaration> {
  readonly declarations = new Table<SymbolId, Declaration>();
  /** What the table holds. While it is being written, and after that was dropped, nothing is sure. */
  private written: Version<Declaration> = NOTHING_SURE;

  constructor(
    private readonly nameOf: (declaration: Declaration) => string,
    private readonly separator: string,
  ) {}

  /** It gives the last roster again if the names and their order are the same. */
  *update(placed: readonly PlacedDeclaration<Declaration>[]): Work<Roster> {
    const { declarations, written: old } = this;
    const { from, to, oldTo } = difference(old.placed, placed);
    const names = placed.slice(from, to).map(({ declaration }) => this.nameOf(declaration));
    const oldNames = old.roster.names;
    const isSame = to === oldTo && names.every((name, index) => name === oldNames[from + index]);
    const roster = isSame
      ? old.roster
      : new Roster(oldNames.slice(0, from).concat(names, oldNames.slice(oldTo)), this.separator);

    this.written = NOTHING_SURE;
    let writes = 0;
    for (let index = from; index < (isSame ? to : placed.length); index++) {
      const id = roster.ids[index];
      // Behind the change, only a namesake can have got another id.
      if (index >= to && id === old.roster.ids[index - to + oldTo]) continue;
      declarations.set(id, placed[index].declaration);
      if (++writes % WRITES_PER_PAUSE === 0) yield;
    }
    if (declarations.size > placed.length) {
      for (const id of declarations.keys()) {
        if (roster.indexOf(id) === undefined) declarations.set(id, undefined);
      }
    }
    this.written = { placed, roster };
    return roster;
  }
}

interface Version<Declaration> {
  readonly placed: readonly PlacedDeclaration<Declaration>[];
  readonly roster: Roster;
}

const NOTHING_SURE: Version<never> = { placed: [], roster: new Roster([]) };

/** The indices between the declarations that two lists share at their start and at their end. */
function difference(
  old: readonly PlacedDeclaration<unknown>[],
  now: readonly PlacedDeclaration<unknown>[],
): { from: number; to: number; oldTo: number } {
  let [from, to, oldTo] = [0, now.length, old.length];
  const remain = (): boolean => from < to && from < oldTo;
  while (remain() && old[from].declaration === now[from].declaration) from++;
  while (remain() && old[oldTo - 1].declaration === now[to - 1].declaration) {
    to--;
    oldTo--;
  }
  return { from, to, oldTo };
}
