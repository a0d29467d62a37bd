// The working of an analysis, as one writes it down by hand: constraints, and rounds.

import { factsChanges, factsText, newEntries } from "../../../analyses/results/facts-text";
import type { Direction, Facts, Round } from "../../../analyses/results/results";
import { lineOf } from "../../../analyses/results/source-names";
import { drawCfg } from "../../../analyses/textbook/structure/cfg";
import type { Compilation, PlacedProcedure } from "../../../languages/compilation";
import type { Constraint } from "../../../languages/derivation";
import { mapEach, type Work } from "../../../solvers/work";
import { factsCell, plain, type Cell, type Row, type Table } from "./table";

export function constraintTable(
  compilation: Compilation,
  constraints: readonly Constraint[],
  join: "named" | "written out" = "written out",
): Table {
  const rows = constraints.map(({ source, text, expanded = text, remark, clashes }): Row => {
    const said = clashes ? "cannot hold" : remark;
    const formula = (join === "named" ? text : expanded) + (said ? `  ! ${said}` : "");
    return {
      cells: [plain(lineOf(compilation, source)), plain(formula)],
      source,
      mark: clashes ? "path" : undefined,
    };
  });
  return {
    columns: [
      { title: "line", style: "number" },
      { title: "constraint", style: "formula" },
    ],
    rows,
  };
}

/** Writes a node's facts in one round, given those in the round before. */
export type RoundCell = (facts: Facts, previous: Facts | undefined) => Cell;

export function* roundsTable(
  compilation: Compilation,
  placed: PlacedProcedure,
  rounds: readonly Round[],
  direction: Direction,
  cellOf: RoundCell = factsCell,
): Work<Table> {
  const { nodes } = drawCfg(placed);
  const rows = yield* mapEach(nodes, ({ label, source }, node): Row => {
    const facts = rounds.map((round) => round.factsAt(node));
    const cells = facts.map((now, index) => cellOf(now, facts[index - 1]));
    return { cells: [plain(lineOf(compilation, source!)), plain(label), ...cells], source };
  });
  const title = `${direction === "forward" ? "after" : "before"}, in round`;
  return {
    columns: [
      { title: "", style: "number" },
      { title, style: "code" },
      ...rounds.map(({ round }) => ({ title: `${round}`, style: "facts" as const })),
    ],
    rows,
  };
}

/** For facts that are too long to stand side by side: round 0 is ⊥, and then come only the changes. */
export const changesOnly: RoundCell = (facts, previous) => {
  if (!previous) return plain(factsText(facts) === "{}" ? "{}" : "⊥");
  const changes =
    facts.kind === "set" ? factsChanges(previous, facts) : newEntries(previous, facts);
  return changes.length === 0
    ? plain("·")
    : { pieces: [{ text: changes.join(", "), changed: true }] };
};
