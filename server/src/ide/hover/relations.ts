// The line of a hover that relates a value to others: `i < array_length(a)`, `k = i + j`.

import {
  differencePhrases,
  equationPhrases,
  type Phrase,
} from "../../analyses/domains/relational/phrases";
import { asDifference } from "../../analyses/domains/relational/linear";
import type { Difference } from "../../analyses/domains/relational/zone";
import { boxOf, type Moment } from "../../analyses/values";
import { finish } from "../../solvers/work";
import { code, type Card } from "./markdown";
import type { Subject } from "./subject";

const MAX_RELATIONS = 5;

/** Relations are found by analysing the function again, which a hover can afford only up to here. */
const MAX_COST = 6000;

export function relationLines({ snapshot: { values } }: Card, subject: Subject): string[] {
  const { view, span } = subject;
  const { start, end } = view.place(span);
  const text = view.file.text.slice(start, end).replace(/\s+/g, "");
  const moment = momentOf(subject);
  const { id } = view.procedure;
  if (!moment || !/^[\w.*()]+$/.test(text) || values.costOf(id) > MAX_COST) return [];
  const [known] = finish(values.relationsAt(id, [moment]));
  if (!known) return [];

  // In a method, a field may be written without `self`.
  const isOwn = (name: string): boolean =>
    known.extents.has(name) || known.extents.has(`array_length(${name})`);
  const name = isOwn(text) ? text : `self.${text}`;
  const own = [name, `array_length(${name})`, `array_length(${name}[*])`, `${name}[*]`];
  const isIndexBound = ({ x, y, bound }: Difference): boolean =>
    x === name && y.startsWith("array_length(") && bound === -1;
  const box = boxOf(known);
  const relations = known.relations.pruned(box);
  const phrases = [
    ...equationPhrases(relations).filter(isBeyondZones),
    ...differencePhrases(relations, box, isIndexBound).sort(byInterest),
  ].filter(({ expression }) => expression.terms.some(({ symbol }) => own.includes(symbol)));
  const shown = phrases.slice(0, MAX_RELATIONS).map((phrase) => code(phrase.text));
  return shown.length === 0 ? [] : [shown.join(" · ")];
}

function momentOf({ role, node }: Subject): Moment | undefined {
  if (role === "parameter") return { node: 0, side: "before" };
  if (node === undefined) return undefined;
  return { node, side: role === "assigned" ? "after" : "before" };
}

function isBeyondZones({ expression }: Phrase): boolean {
  return asDifference(expression) === undefined;
}

/** A length is what an index is held to. */
function byInterest(left: Phrase, right: Phrase): number {
  const rank = ({ text }: Phrase): number => (text.includes("array_length(") ? 0 : 1);
  return rank(left) - rank(right) || left.text.length - right.text.length;
}
