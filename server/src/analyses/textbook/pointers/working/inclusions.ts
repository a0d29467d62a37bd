// Writes down the constraints that Andersen's analysis or CFA gives the cubic algorithm, and each
// token and edge that the algorithm then adds.

import type { Compilation } from "../../../../languages/compilation";
import type { Binding, Bindings } from "../../../../languages/derivation";
import { append, cached } from "../../../../solvers/collections";
import type { Consequence, InclusionObserver, SetVariable } from "../../../../solvers/inclusion";
import type { SetLabel, Token } from "../andersen";
import type { Access } from "../assignments";
import { Location, pathText } from "../locations";
import type { PointerConstraints } from "../whole-program";
import { Transcript } from "./transcript";

/** A set with the edges into it, each with the constraint that asks for it. */
interface NamedSet {
  readonly tokens: Set<string>;
  readonly subsets: Map<string, number | undefined>;
  readonly supersets: string[];
}

/** The `t ∈ x` whose consequences are being drawn, and the constraint that lists them. */
interface Premise {
  readonly text: string;
  constraint?: number;
}

/** One end of the edges that pass through a shared set. */
interface Spoke {
  readonly set: string;
  readonly constraint?: number;
  readonly premise?: Premise;
}

/**
 * Andersen's solver leads all loads, and all stores, through one pointer by way of a shared set. Here
 * that set is the book's `⟦α⟧`, and the two edges in and out of it are shown as one.
 */
export class InclusionTranscript<Held extends Token>
  extends Transcript
  implements InclusionObserver<Held, SetLabel>
{
  readonly solver: PointerConstraints;
  private readonly labels: SetLabel[] = [];
  private readonly sets = new Map<string, NamedSet>();
  /** An entry is replaced when its set changes, so a copy of the map is a snapshot. */
  private readonly known = new Map<string, Binding>();
  private readonly changed = new Set<string>();
  private readonly into = new Map<SetVariable, Spoke[]>();
  private readonly outOf = new Map<SetVariable, Spoke[]>();
  private premise: Premise | undefined;

  constructor(
    compilation: Compilation,
    solverFor: (observer: InclusionObserver<Held, SetLabel>) => PointerConstraints,
  ) {
    super(compilation);
    this.solver = solverFor(this);
  }

  variable(variable: SetVariable, label: SetLabel): void {
    this.labels[variable] = label;
  }

  token(token: Held, variable: SetVariable): void {
    if (this.isAtHome(token, variable)) return;
    const name = this.tokenName(token);
    const constraint = this.list(`${name} ∈ ${this.setName(variable)}`, variable);
    if (this.accessOf(variable)) return;
    this.add(name, this.setName(variable), constraint);
  }

  inclusion(subset: SetVariable, superset: SetVariable): void {
    const [from, to] = [this.setName(subset), this.setName(superset)];
    const shared = [subset, superset].find((one) => this.accessOf(one));
    if (shared === undefined) {
      if (from !== to) this.connect(from, to, this.list(`${from} ⊆ ${to}`), this.premise);
      return;
    }
    // Under a premise, a cell is being put in for the α of a constraint that is listed already.
    const spoke = this.premise
      ? { premise: this.premise }
      : { constraint: this.list(`${from} ⊆ ${to}`, shared) };
    const link = (one: Spoke, other: Spoke): void =>
      this.connect(
        one.set,
        other.set,
        one.constraint ?? other.constraint,
        one.premise ?? other.premise,
      );
    if (shared === superset) {
      append(this.into, shared, { ...spoke, set: from });
      for (const other of this.outOf.get(shared) ?? []) link({ ...spoke, set: from }, other);
    } else {
      append(this.outOf, shared, { ...spoke, set: to });
      for (const other of this.into.get(shared) ?? []) link(other, { ...spoke, set: to });
    }
  }

  conditional(variable: SetVariable, consequence: Consequence<Held>): Consequence<Held> {
    const { origin } = this;
    return (token) => {
      this.origin = origin;
      this.premise = { text: `${this.tokenName(token)} ∈ ${this.setName(variable)}` };
      consequence(token);
      this.premise = undefined;
    };
  }

  arrival(token: Held, variable: SetVariable): void {
    if (this.accessOf(variable) || this.isAtHome(token, variable)) return;
    this.add(this.tokenName(token), this.setName(variable));
  }

  protected bindings(): Bindings {
    for (const name of this.changed) {
      const { tokens, supersets } = this.sets.get(name)!;
      this.known.set(name, { kind: "set", members: [...tokens], supersets: [...supersets] });
    }
    this.changed.clear();
    return new Map(this.known);
  }

  /** The consequences of one premise make one constraint. */
  private list(text: string, variable?: SetVariable): number {
    const access = variable === undefined ? undefined : this.accessOf(variable);
    if (access) return this.state(`&α ∈ ⟦${this.names.of(access.base)}⟧ ⇒ ${text}`);
    const { premise, constraints } = this;
    if (!premise) return this.state(text);
    if (premise.constraint === undefined)
      return (premise.constraint = this.state(`${premise.text} ⇒ ${text}`));
    const begun = constraints[premise.constraint];
    constraints[premise.constraint] = { ...begun, text: `${begun.text} ∧ ${text}` };
    return premise.constraint;
  }

  private connect(
    from: string,
    to: string,
    constraint: number | undefined,
    premise: Premise | undefined,
  ): void {
    if (from === to || this.setNamed(to).subsets.has(from)) return;
    this.setNamed(from).supersets.push(to);
    this.setNamed(to).subsets.set(from, constraint);
    this.changed.add(from).add(to);
    const because = premise ? `Since ${premise.text}, the` : "The";
    this.step(() => ({ constraint, event: `${because} edge ${from} ⊆ ${to} is added` }));
  }

  /** Without a constraint that says so, a token comes along an edge. */
  private add(token: string, name: string, constraint?: number): void {
    const { tokens, subsets } = this.setNamed(name);
    if (tokens.has(token)) return;
    tokens.add(token);
    this.changed.add(name);
    this.step(() => {
      if (constraint !== undefined) return { constraint, event: `${token} is put into ${name}` };
      const [from, edge] =
        [...subsets].find(([subset]) => this.setNamed(subset).tokens.has(token)) ?? [];
      return {
        constraint: edge,
        event: `${token} flows into ${name}${from ? ` from ${from}` : ""}`,
      };
    });
  }

  private setNamed(name: string): NamedSet {
    return cached(this.sets, name, () => ({
      tokens: new Set<string>(),
      subsets: new Map(),
      supersets: [],
    }));
  }

  private accessOf(variable: SetVariable): Access | undefined {
    const label = this.labels[variable];
    return typeof label === "string" || label instanceof Location ? undefined : label;
  }

  /** That a record is where it is stored goes without saying. */
  private isAtHome(token: Token, variable: SetVariable): boolean {
    return !(token instanceof Location) && token.storedAt === this.labels[variable];
  }

  private setName(variable: SetVariable): string {
    const label = this.labels[variable];
    if (typeof label === "string") return `⟦${label}⟧`;
    return label instanceof Location ? `⟦${this.names.of(label)}⟧` : `⟦α${pathText(label.path)}⟧`;
  }

  private tokenName(token: Token): string {
    if (!(token instanceof Location)) return `record(${this.names.of(token.storedAt)})`;
    return (token.cell.kind === "function" ? "" : "&") + this.names.of(token);
  }
}
