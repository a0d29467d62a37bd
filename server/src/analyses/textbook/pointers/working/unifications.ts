// Writes down the equations of Steensgaard's analysis, and the classes of cells that each one merges.

import type { Binding, Bindings } from "../../../../languages/derivation";
import { cached } from "../../../../solvers/collections";
import { subscript } from "../../../results/source-names";
import type { Location } from "../locations";
import { SteensgaardConstraints, type Side, type UnificationObserver } from "../steensgaard";
import { Transcript } from "./transcript";

export class UnificationTranscript extends Transcript implements UnificationObserver {
  readonly solver = new SteensgaardConstraints(this);
  /** The cells that equations have spoken of, by name. */
  private readonly cells = new Map<string, Location>();
  private readonly sets = new WeakMap<readonly Location[], Binding>();
  private merges: (readonly Location[])[][] = [];
  private variables = 0;

  equation(left: Side, right: Side, unify: () => void): void {
    const [one, other] = [left, right].map(({ cell }) => this.names.of(cell));
    this.merges = [];
    unify();
    // A value is handed on from an argument to its parameter, or by way of a temporary.
    const saysNothing = one === other && left.depth === right.depth;
    if (saysNothing && this.merges.length === 0) return;
    for (const [name, { cell }] of [
      [one, left],
      [other, right],
    ] as const) {
      if (!this.cells.has(name) && cell.cell.kind !== "function") this.cells.set(name, cell);
    }

    const pointers = ({ depth }: Side): string => "&".repeat(depth);
    const shared = right.depth === 0 ? `⟦${other}⟧` : `α${subscript(++this.variables)}`;
    const second = right.depth === 0 ? "" : ` ∧ ⟦${other}⟧ = ${pointers(right)}${shared}`;
    const constraint = this.state(`⟦${one}⟧ = ${pointers(left)}${shared}${second}`);
    this.step(() => ({ constraint, event: this.event(left, right) }));
  }

  merged(left: readonly Location[], right: readonly Location[]): void {
    if (left.length > 0 && right.length > 0) this.merges.push([left, right]);
  }

  protected bindings(): Bindings {
    return new Map(
      Array.from(this.cells, ([name, cell]) => {
        const targets = this.solver.contentsOf(cell).get(cell)!;
        const set = cached(this.sets, targets, (): Binding => ({
          kind: "set",
          members: this.namesOf(targets),
        }));
        return [`pt(${name})`, set];
      }),
    );
  }

  private event(left: Side, right: Side): string {
    const classText = (members: readonly Location[]): string =>
      `{${this.namesOf(members).join(", ")}}`;
    const merged = this.merges.map((classes) => classes.map(classText).join(" with "));
    if (merged.length > 0) return `Unifies ${merged.join(", and so ")}`;
    const [one, other] = [left, right].map(
      ({ cell, depth }) => "*".repeat(depth) + this.names.of(cell),
    );
    return `Unifies ${one} with ${other}, which merges no two cells`;
  }

  private namesOf(cells: readonly Location[]): string[] {
    return [...new Set(cells.map((cell) => this.names.of(cell)))];
  }
}
