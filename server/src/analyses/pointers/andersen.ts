// Andersen's points-to analysis (Møller and Schwartzbach, section 9.2), with a set ⟦l⟧ for each
// field of each cell. An assignment makes the set on its left include the one on its right:
//
//   x = &y    y ∈ ⟦x⟧          x = *p    l ∈ ⟦p⟧ ⇒ ⟦l⟧ ⊆ ⟦x⟧
//   x = y     ⟦y⟧ ⊆ ⟦x⟧        *p = y    l ∈ ⟦p⟧ ⇒ ⟦y⟧ ⊆ ⟦l⟧
//
// Records are copied as values, fields and all. To keep a copy a single inclusion, a location `m`
// with fields holds a token "the record at `m`", and a field inherits from the records that arrive:
//
//   record(m) ∈ ⟦l⟧ ⇒ ⟦m.f⟧ ⊆ ⟦l.f⟧

import type { Program } from "../../ir/program";
import { InclusionSolver, type SetVariable } from "../../solvers/inclusion";
import { cached } from "../cached";
import type { Solutions } from "../call-graphs/roots";
import type { Access, Source } from "./assignments";
import { Location } from "./locations";
import { analyzePointers, type PointsToConstraints, type PointerSolution } from "./whole-program";

export function andersen(program: Program): Solutions<PointerSolution<AndersenConstraints>> {
  return analyzePointers(program, () => new AndersenConstraints());
}

/** A pointer to a location, or a copy of the record that is stored at one. */
type Token = Location | RecordToken;

interface RecordToken {
  readonly storedAt: Location;
  /** The fields that have constraints so far. */
  readonly fields: Set<string>;
}

export class AndersenConstraints implements PointsToConstraints {
  private readonly solver = new InclusionSolver<Token>();
  private readonly sets = new Map<Location, SetVariable>();
  private readonly records = new Map<Location, RecordToken>();

  assign(to: Access, from: Source): void {
    this.forEachLocation(to, (destination) =>
      this.forEachLocation(from.access, (source) => {
        if (from.takes === "address") this.solver.addToken(source, this.setOf(destination));
        else this.solver.addInclusion(this.setOf(source), this.setOf(destination));
      }),
    );
  }

  watch(pointer: Location, react: (target: Location) => void): void {
    this.solver.addConditional(this.setOf(pointer), (token) => {
      if (token instanceof Location) react(token);
    });
  }

  solve(): void {
    this.solver.solve();
  }

  /** Fields that are only ever copied have no constraints yet, and get them now. */
  contentsOf(cell: Location): Map<Location, Location[]> {
    const contents = new Map<Location, Location[]>();
    const parts = new Set([cell]);
    for (const part of parts) {
      const set = this.setOf(part);
      this.solve();
      const tokens = this.solver.tokensOf(set);
      const targets = tokens.filter((token) => token instanceof Location);
      contents.set(part, targets);
      for (const token of tokens) {
        if (token instanceof Location) continue;
        for (const name of token.fields) parts.add(this.fieldOf(part, name));
      }
    }
    return contents;
  }

  private forEachLocation({ base, indirect, path }: Access, use: (found: Location) => void): void {
    const follow = (start: Location): void =>
      use(path.reduce((record, name) => this.fieldOf(record, name), start));
    if (indirect) this.watch(base, follow);
    else follow(base);
  }

  /** A field gets its constraints when it is first used. */
  private fieldOf(location: Location, name: string): Location {
    const field = location.field(name);
    const record = cached(this.records, location, () => ({
      storedAt: location,
      fields: new Set<string>(),
    }));
    if (record.fields.has(name)) return field;
    record.fields.add(name);
    this.solver.addToken(record, this.setOf(location));
    this.solver.addConditional(this.setOf(location), (token) => {
      if (token instanceof Location) return;
      this.solver.addInclusion(this.setOf(this.fieldOf(token.storedAt, name)), this.setOf(field));
    });
    return field;
  }

  private setOf(location: Location): SetVariable {
    return cached(this.sets, location, () => this.solver.newVariable());
  }
}
