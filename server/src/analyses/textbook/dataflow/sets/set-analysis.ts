// The classic analyses whose facts are sets. Each looks at one procedure at a time, and learns
// from its scope what pointers and calls may read and write.

import type { NodeId } from "../../../../ir/instructions";
import { cached } from "../../../../solvers/collections";
import { powerset, reversePowerset } from "../../../../solvers/lattices";
import { instantly } from "../../../../solvers/work";
import type { NamedAnalysis } from "../../../analysis";
import type { Direction } from "../../../results/results";
import type { Notation } from "../equations";
import { Effects } from "../memory/effects";
import type { Location } from "../memory/locations";
import type { DataflowProblem } from "../problem";
import { procedureWise, type StatedProblem } from "../procedure-wise";
import { Scope } from "../scope";
import type { StatementEdge, StatementNode } from "../statement-graph";
import { applyChanges, writeChanges, type Change } from "./changes";

export interface SetProblem<Member> {
  /** Whether a member must hold on some path or on all: paths are joined by ∪ or by ∩. */
  readonly paths: "some" | "all";
  /** Every possible member, with its name, in the order in which they are shown. */
  readonly members: ReadonlyMap<Member, string>;
  /** What holds at the entry or, going backward, at the exit. */
  readonly boundary: readonly Member[];
  /** What one instruction does to the facts, in the direction of the analysis. */
  transfer(node: NodeId): Change<Member>[];
  /** The same for a declaration that brings variables into being without a value. */
  declare?(variables: readonly Location[]): Change<Member>[];
}

export function setAnalysis<Member>(
  name: string,
  summary: string,
  direction: Direction,
  problemIn: (scope: Scope) => SetProblem<Member>,
): NamedAnalysis {
  return {
    name,
    summary,
    yields: ["points"],
    options: ["solver"],
    *run({ compilation }, { solver }) {
      const effects = yield* Effects.of(compilation);
      return procedureWise(direction, solver, (procedure) => {
        const scope = new Scope(effects, procedure);
        return overStatements(scope, direction, problemIn(scope));
      });
    },
  };
}

/** A statement's transfer function is those of its instructions, one after the other. */
export function overStatements<Member>(
  scope: Scope,
  direction: Direction,
  sets: SetProblem<Member>,
): StatedProblem<ReadonlySet<Member>> {
  const { members, paths } = sets;
  const known = new Map<StatementNode | StatementEdge, Change<Member>[]>();
  const changesOf = (part: StatementNode | StatementEdge): Change<Member>[] =>
    cached(known, part, () => {
      const ordered = direction === "forward" ? part.instructions : part.instructions.toReversed();
      const declared = "edges" in part ? sets.declare?.(scope.declaredBy(part)) : undefined;
      return [...ordered.flatMap((node) => sets.transfer(node)), ...(declared ?? [])];
    });
  const rank = new Map([...members.keys()].map((member, index) => [member, index]));
  const namesOf = (some: Iterable<Member>): string[] => {
    const shown = [...some].filter((member) => members.has(member));
    shown.sort((left, right) => rank.get(left)! - rank.get(right)!);
    return [...new Set(shown.map((member) => members.get(member)!))];
  };

  const across = (changes: Change<Member>[], state: ReadonlySet<Member>): ReadonlySet<Member> => {
    if (changes.length === 0) return state;
    const facts = new Set(state);
    applyChanges(changes, facts);
    return facts;
  };
  const problem: DataflowProblem<ReadonlySet<Member>> = {
    direction,
    lattice: paths === "some" ? powerset() : reversePowerset(members.keys()),
    boundary: new Set(sets.boundary),
    acrossNode: (node, state) => instantly(across(changesOf(node), state)),
    alongEdge: (_from, edge, state) => instantly(across(changesOf(edge), state)),
    show: (state) => ({ kind: "set", members: namesOf(state) }),
  };
  const notation: Notation = {
    direction,
    join: paths === "some" ? "∪" : "∩",
    boundary: { text: `{${namesOf(sets.boundary).join(", ")}}` },
    acrossNode: (node, state) => instantly(writeChanges(changesOf(node), state, namesOf)),
    alongEdge: (_from, edge, state) => instantly(writeChanges(changesOf(edge), state, namesOf)),
  };
  return { placed: scope.placed, graph: scope.graph, problem, notation };
}
