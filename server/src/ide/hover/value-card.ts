// The lines of a hover that describe a value.

import * as Integer from "../../analyses/domains/integer";
import { show as showInterval } from "../../analyses/domains/interval";
import * as Sign from "../../analyses/domains/sign";
import type { Fate } from "../../analyses/flows/flows";
import {
  UNKNOWN,
  UNTESTED,
  has,
  integersOf,
  isArray,
  isNothing,
  isOnlyNull,
  joinAll,
  mayBeNull,
  partsAt,
  type InContext,
  type Value,
} from "../../analyses/values";
import type { Instruction } from "../../ir/instructions";
import { allocates } from "../../ir/operands";
import { callsIn, declarationsOf } from "../calls";
import { kindWords, lengthWords } from "../value-words";
import { callSiteLines } from "./call-sites";
import { code, linked, listed, type Card } from "./markdown";
import { relationLines } from "./relations";
import { partLink } from "./sites";
import type { Subject } from "./subject";

const SIGN_WORDS = [
  "",
  "negative",
  "zero",
  "not positive",
  "positive",
  "not zero",
  "not negative",
  "any",
];

const FATES: Record<Fate, string> = {
  local: "This allocation stays in its function.",
  caller: "This allocation escapes to a caller.",
  global: "This allocation reaches a global.",
};

export function valueLines(card: Card, subject: Subject): string[] {
  const { view, node, role } = subject;
  const perContext = view.contexts.map((context): InContext<Value> => [
    context,
    subject.valueIn(context.activation),
  ]);
  const value = joinAll(perContext.map(([, one]) => one));
  if (node !== undefined && !view.isReached(node)) return ["This code never runs."];
  if (isNothing(value))
    return role === "result" || role === "assigned" ? ["This never yields a value."] : [];
  if (returnsNothing(card, subject)) return ["Returns nothing."];
  return [
    summary(value),
    ...(value.integer.low < value.integer.high || value.targets.some(isArray)
      ? relationLines(card, subject)
      : []),
    ...fieldLines(value),
    ...targetLines(card, perContext),
    ...functionLines(card, value),
    ...callSiteLines(card, perContext, brief),
    ...usageLines(card, subject),
  ];
}

/** One line: the interval and sign first, then the other kinds that it may be. */
export function summary(value: Value): string {
  const integer = integersOf(value);
  const sign = `sign ${code(Sign.show(integer.sign))} (${SIGN_WORDS[integer.sign]})`;
  const others = otherKinds(value);
  const parts = Integer.isEmpty(integer)
    ? others
    : [`${code(showInterval(integer))} · ${sign}`, ...others];
  const isReference = value.targets.length > 0;
  if (isOnlyNull(value)) return ["**always null**", ...others].join(", or ");
  if (mayBeNull(value)) return `${parts.join(", or ")} · **may be null**`;
  if (parts.length === 0)
    return "No run gets a value here, since an operation before it always fails.";
  return parts.join(", or ") + (isReference && !has(value, UNTESTED) ? " · never null" : "");
}

function otherKinds(value: Value): string[] {
  const kinds = kindWords([value]).filter((kind) => kind !== "an integer" && kind !== "null");
  const words = kinds.map((kind) => {
    if (kind === "a string" && value.strings)
      return `the string ${value.strings.map((text) => code(`"${text}"`)).join(" or ")}`;
    if (kind === "an array" && value.targets.some(isArray))
      return `an array of ${lengthWords(value.length)}`;
    return kind === "unknown" && has(value, UNKNOWN) ? "any other value" : kind;
  });
  return words.length > 5 ? [...words.slice(0, 5), `${words.length - 5} other kinds`] : words;
}

/** A few words, for a list. */
function brief(value: Value): string {
  const integer = Integer.isEmpty(value.integer) ? [] : [code(showInterval(value.integer))];
  const functions = value.functions.length > 0 ? [listed(value.functions, code)] : [];
  const others = otherKinds(value).filter((kind) => kind !== "a function");
  return (
    [...integer, ...functions, ...others, ...(mayBeNull(value) ? ["null"] : [])].join(" or ") ||
    "no value"
  );
}

function fieldLines({ fields }: Value): string[] {
  if (!fields || fields.size === 0) return [];
  return [listed([...fields], ([name, field]) => `- ${code(name)}: ${brief(field)}`, "\n")];
}

function targetLines(card: Card, perContext: readonly InContext<Value>[]): string[] {
  const targets = perContext.flatMap(([context, value]) =>
    value.targets.map((target) => [context, target] as const),
  );
  if (targets.length === 0) return [];
  const parts = partsAt(card.snapshot.values, targets);
  return [`Points to ${listed(parts, (part) => partLink(card, part))}`];
}

function functionLines(card: Card, { functions }: Value): string[] {
  if (functions.length === 0) return [];
  const declared = declarationsOf(card.snapshot, functions);
  return [`Refers to ${listed(declared, ({ name, span }) => linked(card, code(name), span))}`];
}

/** Whether it is a call of `print`, or of functions that have no `return`. */
function returnsNothing({ snapshot }: Card, { view, node, role }: Subject): boolean {
  if (role !== "result" || node === undefined) return false;
  const step = view.procedure.instructions[node];
  if (step.kind === "builtin") return step.name === "print";
  const { procedures } = snapshot.compilation.program;
  const targets = callsIn(snapshot, view).find((call) => call.node === node)?.targets ?? [];
  const givesValue = (one: Instruction): boolean =>
    one.kind === "return" && !(one.value.kind === "null" && one.value.reason === "no-return");
  return (
    targets.length > 0 && !targets.some((id) => procedures.get(id)?.instructions.some(givesValue))
  );
}

function usageLines(
  { snapshot: { flows, values } }: Card,
  { view, node, role }: Subject,
): string[] {
  const { id, name, instructions } = view.procedure;
  const lines: string[] = [];
  if (node !== undefined && role !== "operand" && allocates(instructions[node])) {
    lines.push(FATES[flows.fateOf(id, node)]);
  }
  if (node !== undefined && role === "assigned") {
    lines.push(
      flows.isRead(id, node)
        ? "The assigned value may be read later."
        : "The assigned value is **never read**.",
    );
  }
  if (role === "declared") lines.push("This covers every value that it is given.");
  if (values.overBudget.get(id))
    lines.push(
      `*Some calls of ${code(name)} were analysed together, so this may be wider than need be.*`,
    );
  return lines;
}
