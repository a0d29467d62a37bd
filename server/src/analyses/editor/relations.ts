// The editor's relational domains, statement by statement. They keep a variable only while it is live.

import type { ProcedureId } from "../../ir/program";
import { instantly, type Work } from "../../solvers/work";
import type { NamedAnalysis, Subject } from "../analysis";
import { constantOf } from "../domains/interval";
import { boundsPhrase, differencePhrases, equationPhrases } from "../domains/relational/phrases";
import type { Facts, Point } from "../results/results";
import { boxOf, type Moment, type SourceRelations } from "../values";

export const zones = relationalAnalysis(
  "zones",
  "Bounds on live variables and on their differences, such as i < n",
  (known) => {
    const box = boxOf(known);
    const bounds = [...known.extents].flatMap(
      ([name, { range }]) => boundsPhrase(name, range) ?? [],
    );
    const differences = differencePhrases(known.relations.pruned(box), box);
    return [...bounds, ...differences.map(({ text }) => text)];
  },
);

export const affine = relationalAnalysis(
  "affine",
  "Linear equations among live variables, such as k = i + j",
  (known) => {
    const constants = [...known.extents].flatMap(([name, { range }]) =>
      constantOf(range) === undefined ? [] : (boundsPhrase(name, range) ?? []),
    );
    const equations = equationPhrases(known.relations.pruned(boxOf(known)));
    return [...constants, ...equations.map(({ text }) => text)];
  },
);

type Describe = (known: SourceRelations) => string[];

function relationalAnalysis(name: string, summary: string, describe: Describe): NamedAnalysis {
  return {
    name,
    summary,
    yields: ["points"],
    run: (subject) => instantly({ points: (id) => pointsIn(subject, id, describe) }),
  };
}

function* pointsIn(subject: Subject, id: ProcedureId, describe: Describe): Work<Point[]> {
  const { statements, instructions } = subject.compilation.sourceOf(id).sourceMap;
  // A `for` has instructions at the end of its body too, which do not count.
  const ranges = new Map<number, { first: number; last: number }>();
  instructions.forEach(({ statement }, node) => {
    if (statement === undefined) return;
    const range = ranges.get(statement);
    if (!range) ranges.set(statement, { first: node, last: node });
    else if (range.last === node - 1) range.last = node;
  });
  const moments = [...ranges.values()].flatMap(({ first, last }): Moment[] => [
    { node: first, side: "before" },
    { node: last, side: "after" },
  ]);

  const found = yield* subject.values.relationsAt(id, moments);
  const factsAt = (index: number): Facts => {
    const known = found[index];
    return { kind: "set", members: known ? describe(known) : ["⊥"] };
  };
  const order = new Map([...ranges.keys()].map((statement, index) => [statement, 2 * index]));
  return [...statements.keys()].flatMap((statement) => {
    const index = order.get(statement);
    return index === undefined
      ? []
      : { statement, before: factsAt(index), after: factsAt(index + 1) };
  });
}
