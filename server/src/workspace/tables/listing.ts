// Where a parsed file enters change propagation: it keeps a table of the file's declarations by id,
// and writes only those that the parser made anew or whose id changed.

import type { SymbolId } from "../../languages/compilation";
import { Roster } from "../../languages/roster";
import type { PlacedDeclaration } from "../../languages/syntax/syntax";
import { difference } from "../../solvers/incremental/difference";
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
    // The old declarations from `from` to `oldTo` have become those from `from` to `to`.
    const { from, to, oldTo } = difference(
      old.placed,
      placed,
      (a, b) => a.declaration === b.declaration,
    );
    const names = placed.slice(from, to).map(({ declaration }) => this.nameOf(declaration));
    const oldNames = old.roster.names;
    const hasSameNames =
      to === oldTo && names.every((name, index) => name === oldNames[from + index]);
    if (names.length > WRITES_PER_PAUSE) yield;
    const roster = hasSameNames
      ? old.roster
      : new Roster(oldNames.slice(0, from).concat(names, oldNames.slice(oldTo)), this.separator);

    this.written = NOTHING_SURE;
    let writes = 0;
    for (let index = from; index < (hasSameNames ? to : placed.length); index++) {
      const id = roster.ids[index];
      // Behind the change, only a namesake can have got another id.
      if (index >= to && id === old.roster.ids[index - to + oldTo]) continue;
      declarations.set(id, placed[index].declaration);
      if (++writes % WRITES_PER_PAUSE === 0) yield;
    }
    if (declarations.size > placed.length) {
      const candidates = old === NOTHING_SURE ? declarations.keys() : idsGone(old.roster, roster);
      for (const id of candidates) {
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

/** It may list some that have only moved. */
function idsGone(old: Roster, now: Roster): SymbolId[] {
  const { from, oldTo } = difference(old.ids, now.ids);
  return old.ids.slice(from, oldTo);
}
