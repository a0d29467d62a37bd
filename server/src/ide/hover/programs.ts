// A hover in a library: what holds in all the programs that use this code, and then in each.

import { isNothing, joinAll, NOTHING, type Value } from "../../analyses/values";
import { append } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import { fileName } from "../../workspace/files";
import type { Snapshot } from "../../workspace/snapshot";
import { viewsAt } from "../procedure-view";
import { perspectivesOn, type Importing, type Perspective } from "../project/importing";
import { code, linked, listed, type Card } from "./markdown";
import type { Subject } from "./subject";
import { summary } from "./value-card";

/** The first line covers all the programs. Details are worked out for this many. */
const MAX_DETAILED = 6;

/** What is hovered, in terms that any program with this file can answer. */
export interface Question {
  readonly offset: number;
  subjectIn(snapshot: Snapshot): Subject | undefined;
  linesIn(card: Card): Work<string[]>;
}

export function* acrossPrograms(
  card: Card,
  importing: Importing,
  question: Question,
): Work<string[]> {
  const library = card.snapshot;
  const perspectives = perspectivesOn(library, importing, (one) => viewsAt(one, question.offset));
  const detailed = perspectives.slice(0, MAX_DETAILED);
  const answers: string[][] = [];
  for (const { snapshot } of detailed) answers.push(yield* question.linesIn({ ...card, snapshot }));
  if (answers.every((lines) => lines.length === 0)) return [];

  const common = answers[0].filter((line) => answers.every((lines) => lines.includes(line)));
  const byDifference = new Map<string, Perspective[]>();
  answers.forEach((lines, index) => {
    const difference = lines.filter((line) => !common.includes(line)).join("\n\n");
    if (difference) append(byDifference, difference, detailed[index]);
  });
  const rows = [...byDifference].map(
    ([difference, programs]) =>
      `- in ${programNames(card, programs)}: ${difference.replace(/\n(?=.)/g, "\n  ")}`,
  );

  const headline = perspectives.length > 1 ? jointValueLines(perspectives, question) : [];
  return [
    ...headline.filter((line) => line !== common[0]),
    ...common,
    ...(rows.length > 0 ? [`By program:\n${rows.join("\n")}`] : []),
    ...sourceLines(card, perspectives, rows.length > 0),
    ...missingLines(importing),
  ];
}

/** None if the programs agree, since then their own words are better. */
function jointValueLines(perspectives: readonly Perspective[], question: Question): string[] {
  const values = perspectives.map(({ snapshot }) => valueOf(question.subjectIn(snapshot)));
  const joint = joinAll(values);
  const agree = values.every((value) => summary(value) === summary(joint));
  return agree || isNothing(joint) ? [] : [summary(joint)];
}

function valueOf(subject: Subject | undefined): Value {
  if (!subject) return NOTHING;
  return joinAll(subject.view.contexts.map(({ activation }) => subject.valueIn(activation)));
}

function sourceLines(card: Card, perspectives: readonly Perspective[], hasRows: boolean): string[] {
  const importers = perspectives.filter(({ snapshot }) => snapshot !== card.snapshot);
  if (perspectives.length > MAX_DETAILED) {
    return [
      `*Used by ${perspectives.length} programs. The details are of the first ${MAX_DETAILED}.*`,
    ];
  }
  return hasRows || importers.length === 0
    ? []
    : [`As used by ${programNames(card, perspectives)}`];
}

function missingLines({ missing }: Importing): string[] {
  if (missing === 0) return [];
  const programs = missing === 1 ? "1 importing program" : `${missing} importing programs`;
  return [`*The values of ${programs} are not at hand, so this file's own analysis stands in.*`];
}

function programNames(card: Card, perspectives: readonly Perspective[]): string {
  return listed(perspectives, ({ program: uri }) =>
    linked(card, code(fileName(uri)), { uri, start: 0, end: 0 }),
  );
}
