// For reading: the working if it is asked for, and then the answer, as text, Markdown or LaTeX.

import { sidesOf } from "../../ide/explorer/drawings/flow-drawing";
import { graphTables } from "../../ide/explorer/tables/graph-tables";
import {
  callsTable,
  listingTable,
  pathsTable,
  pointsToTable,
  typeTables,
} from "../../ide/explorer/tables/result-tables";
import { sourceTable } from "../../ide/explorer/tables/source-table";
import { factsCell, type Table } from "../../ide/explorer/tables/table";
import { constraintTable, roundsTable } from "../../ide/explorer/tables/working-tables";
import { written, type WRITERS } from "../../ide/explorer/tables/writers";
import { finish } from "../../solvers/work";
import { chosenCalls, placedPoints, type Answer } from "./answer";

export function tablesResult(answer: Answer, format: keyof typeof WRITERS = "text"): string {
  return (
    written([...workingTables(answer), ...answerTables(answer)], format) ||
    "There is nothing to report.\n"
  );
}

function workingTables({ compilation, procedures, result, constraints, rounds }: Answer): Table[] {
  return procedures.flatMap((id) => {
    const placed = compilation.sourceOf(id);
    const { name } = placed.procedure;
    const tables: Table[] = [];
    if (constraints) {
      const table = constraintTable(compilation, finish(result.constraints!(id)));
      tables.push({ ...table, caption: `Constraints of ${name}:` });
    }
    if (rounds) {
      const table = roundsTable(
        compilation,
        placed,
        finish(result.rounds!(id)),
        result.direction ?? "forward",
      );
      tables.push({ ...finish(table), caption: `Rounds of ${name}:` });
    }
    return tables;
  });
}

function answerTables(answer: Answer): Table[] {
  const { subject, compilation, procedures, result } = answer;
  const { points, pointsTo, calls, types, graph, listing, paths } = result;
  if (paths) return [pathsTable(paths)];
  return [
    ...(points ? [annotatedSource(answer)] : []),
    ...(pointsTo ? [pointsToTable(compilation, pointsTo)] : []),
    ...(calls ? [callsTable(compilation, chosenCalls(answer))] : []),
    ...(types ? finish(typeTables(subject, result)) : []),
    ...(graph ? graphTables(compilation, finish(graph(procedures))) : []),
    ...(listing ? procedures.map((id) => listingTable(listing(id))) : []),
  ];
}

/** As in the book, the facts are those after a statement, or before it if the analysis goes backward. */
function annotatedSource(answer: Answer): Table {
  const { compilation, procedures, result } = answer;
  const [, side] = sidesOf(result.direction ?? "forward");
  const annotations = placedPoints(answer).map(({ source, text, remark, [side]: facts }) => ({
    source,
    label: text,
    facts: factsCell(facts),
    remark,
  }));
  const placed = procedures.map((id) => compilation.sourceOf(id));
  return sourceTable(placed, annotations, `${side} each statement`);
}
