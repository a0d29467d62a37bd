// Andersen's points-to analysis (Møller and Schwartzbach, section 9.2), with a set ⟦l⟧ for each
// field of each cell. An assignment makes the set on its left include the one on its right:
//
//   x = &y    y ∈ ⟦x⟧          x = *p    l ∈ ⟦p⟧ ⇒ ⟦l⟧ ⊆ ⟦x⟧
//   x = y     ⟦y⟧ ⊆ ⟦x⟧        *p = y    l ∈ ⟦p⟧ ⇒ ⟦y⟧ ⊆ ⟦l⟧
//
// Records are copied as values, fields and all. To keep a copy a single inclusion, a location `m`
// whose fields are written holds a token "the record at `m`", and a field that is read inherits from
// the records that arrive:
//
//   record(m) ∈ ⟦l⟧ ⇒ ⟦m.f⟧ ⊆ ⟦l.f⟧

import type { Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import {
  InclusionSolver,
  type InclusionObserver,
  type SetVariable,
} from "../../../solvers/inclusion";
import type { Work } from "../../../solvers/work";
import type { Solutions } from "../call-graphs/roots";
import type { Access, Source } from "./assignments";
import { Location } from "./locations";
import { analyzePointers, type PointerSolution, type PointsToConstraints } from "./whole-program";

export function andersen(program: Program): Solutions<PointerSolution<AndersenConstraints>> {
  return analyzePointers(program, () => new AndersenConstraints());
}

/** A pointer to a location, or a copy of the record that is stored at one. */
export type Token = Location | RecordToken;

interface RecordToken {
  readonly storedAt: Location;
  /** Those that may be written there. */
  readonly fields: Set<string>;
}

/** What a set stands for: a location, all that an access through a pointer reaches, or a name. */
export type SetLabel = Location | Access | string;

/** What is done to a field. With its address, one can do both of the others. */
type Use = "load" | "store" | "address";

export class AndersenConstraints implements PointsToConstraints {
  private readonly solver: InclusionSolver<Token, SetLabel>;
  private readonly sets = new Map<Location, SetVariable>();
  private readonly indirectSets = new Map<Location, Map<string, SetVariable>>();
  private readonly records = new Map<Location, RecordToken>();
  private readonly readFields = new Map<Location, Set<string>>();

  constructor(observer?: InclusionObserver<Token, SetLabel>) {
    this.solver = new InclusionSolver(observer);
  }

  assign(to: Access, { takes, access }: Source): void {
    const set = this.setAt(to, "store");
    if (takes === "contents") this.solver.addInclusion(this.setAt(access, "load"), set);
    else this.forEachLocation(access, "address", (target) => this.solver.addToken(target, set));
  }

  watch(pointer: Location, react: (target: Location) => void): void {
    this.solver.addConditional(this.setOf(pointer), (token) => {
      if (token instanceof Location) react(token);
    });
  }

  solve(): Work<void> {
    return this.solver.solve();
  }

  /** A field that is never read has inherited nothing, so this looks into the records itself. */
  contentsOf(cell: Location): Map<Location, Location[]> {
    const tokens = new Map([[cell, new Set(this.tokensAt(cell))]]);
    const contents = new Map<Location, Location[]>();
    for (const [part, held] of tokens) {
      const targets: Location[] = [];
      for (const token of held) {
        if (token instanceof Location) {
          targets.push(token);
          continue;
        }
        for (const name of token.fields) {
          const inField = cached(tokens, part.field(name), () => new Set<Token>());
          for (const inherited of this.tokensAt(token.storedAt.field(name))) inField.add(inherited);
        }
      }
      contents.set(part, targets);
    }
    return contents;
  }

  /**
   * All loads of `(*p).f` share one set, and so do all stores. With m of them and n locations in
   * ⟦p⟧, that makes m + n inclusions in place of m · n.
   */
  private setAt(access: Access, use: "load" | "store"): SetVariable {
    if (!access.indirect) return this.setOf(this.follow(access.base, access.path, use));
    const sets = cached(this.indirectSets, access.base, () => new Map<string, SetVariable>());
    return cached(sets, [use, ...access.path].join(" "), () => {
      const shared = this.solver.newVariable(access);
      this.forEachLocation(access, use, (location) => {
        if (use === "load") this.solver.addInclusion(this.setOf(location), shared);
        else this.solver.addInclusion(shared, this.setOf(location));
      });
      return shared;
    });
  }

  private forEachLocation(access: Access, use: Use, react: (location: Location) => void): void {
    const { base, indirect, path } = access;
    if (indirect) this.watch(base, (target) => react(this.follow(target, path, use)));
    else react(this.follow(base, path, use));
  }

  /** Fields get their constraints when they are first used. */
  private follow(start: Location, path: readonly string[], use: Use): Location {
    let location = start;
    for (const name of path) {
      if (use !== "load") this.addWrittenField(location, name);
      if (use !== "store") this.addReadField(location, name);
      location = location.field(name);
    }
    return location;
  }

  /** record(l) ∈ ⟦l⟧ */
  private addWrittenField(location: Location, name: string): void {
    const record = cached(this.records, location, () => ({
      storedAt: location,
      fields: new Set<string>(),
    }));
    record.fields.add(name);
    this.solver.addToken(record, this.setOf(location));
  }

  /** record(m) ∈ ⟦l⟧ ⇒ ⟦m.f⟧ ⊆ ⟦l.f⟧ */
  private addReadField(location: Location, name: string): void {
    const read = cached(this.readFields, location, () => new Set<string>());
    if (read.has(name)) return;
    read.add(name);
    const field = this.setOf(location.field(name));
    this.solver.addConditional(this.setOf(location), (token) => {
      if (token instanceof Location) return;
      this.solver.addInclusion(this.setOf(token.storedAt.field(name)), field);
    });
  }

  private tokensAt(location: Location): Token[] {
    return this.solver.tokensOf(this.setOf(location));
  }

  private setOf(location: Location): SetVariable {
    return cached(this.sets, location, () => this.solver.newVariable(location));
  }
}
