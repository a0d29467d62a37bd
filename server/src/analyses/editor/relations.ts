// The editor's relational domains, statement by statement. They keep a variable only while it is live.

import type { ProcedureId } from "../../ir/program";
import { instantly, mapEach, type Work } from "../../solvers/work";
import type { NamedAnalysis, Subject } from "../analysis";
import { constantOf } from "../domains/interval";
import { boundsPhrase, differencePhrases, equationPhrases } from "../domains/relational/phrases";
import { extentsOf } from "../results/points";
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
  const extents = [...extentsOf(subject.compilation.sourceOf(id).sourceMap)];
  const moments = extents.flatMap(([, { first, last }]): Moment[] => [
    { node: first, side: "before" },
    { node: last, side: "after" },
  ]);
  const found = yield* subject.values.relationsAt(id, moments);
  const facts = yield* mapEach(found, (known): Facts => ({
    kind: "set",
    members: known ? describe(known) : ["⊥"],
  }));
  return extents.map(([statement], index) => ({
    statement,
    before: facts[2 * index],
    after: facts[2 * index + 1],
  }));
}
