// Words a type error: what was found, what was needed, and the two places that forced them.

import type { Diagnostic } from "../../diagnostic";
import type { FileSpan, Span } from "../../span";
import { didYouMean } from "../../suggest";
import { unparenthesized } from "../expressions";
import { bindingOf, type Resolved } from "../names/resolved";
import type { Placement } from "../placement";
import type { Conflict } from "./conflicts";
import { MAX_SCHEME_SIZE } from "./solution";
import type { Type } from "./terms";

const MAX_QUOTED = 40;

export function explainConflict(conflict: Conflict, placement: Placement): Diagnostic {
  const { resolved, clash } = conflict;
  const span = placement.place(resolved.id, conflict.subject);
  const causes = [clash.left, clash.right].map((type) => causeOf(type, placement));
  const elsewhere = causes.filter(
    (cause) => cause.span.start !== span.start || cause.span.end !== span.end,
  );
  const quote = (code: Span): string => quoted(placement.text, placement.place(resolved.id, code));
  const sentences = [mainSentence(conflict, quote), detail(conflict), advice(conflict)];
  return {
    code: "type-error",
    severity: "error",
    span,
    message: sentences.filter((sentence) => sentence !== undefined).join("; "),
    related: elsewhere.length > 0 ? elsewhere : causes,
  };
}

export function explainOversized({ id, declaration }: Resolved, placement: Placement): Diagnostic {
  const marker = (declaration.kind === "function" && declaration.poly) || declaration.span;
  return {
    code: "analysis-limit",
    severity: "warning",
    span: placement.place(id, marker),
    message: `the type of \`${id}\` has more than ${MAX_SCHEME_SIZE} parts, so the types of its uses are not checked`,
  };
}

function mainSentence(conflict: Conflict, quote: (code: Span) => string): string {
  const { demand, clash } = conflict;
  const subject = quote(conflict.subject);
  const found = `${subject} has type \`${conflict.found}\``;
  const expected = `\`${conflict.expected}\``;
  switch (demand.kind) {
    case "integer":
      return `${found}, but ${demand.role} must be an ${expected}`;
    case "dereference":
      return `${found}, but \`*\` needs a pointer, ${expected}`;
    case "field":
      return `${found}, but \`.${demand.field}\` needs a record with that field, ${expected}`;
    case "callee":
      if (clash.left.kind === "function" && clash.right.kind === "function") {
        const counts = `takes ${argumentCount(clash.left)}, but is given ${clash.right.parameters.length}`;
        return `${subject} ${counts}: its type is \`${conflict.found}\`, and this call needs ${expected}`;
      }
      return `${found}, but this call needs a function, ${expected}`;
    case "argument": {
      const parameter = `parameter ${demand.index + 1} of ${quote(demand.callee.span)}`;
      return `${found}, but ${parameter} has type ${expected}`;
    }
    case "assignment":
      return `${found}, but it is assigned to ${quote(demand.other)}, which has type ${expected}`;
    case "comparison":
      return `${found}, but it is compared with ${quote(demand.other)}, which has type ${expected}`;
    case "result":
      return `${found}, but the result of \`${demand.name}\` has type ${expected}`;
  }
}

/** Points out the difference between two types that look alike. */
function detail({ clash, demand, nested, fields }: Conflict): string | undefined {
  if (demand.kind === "field") {
    if (clash.left.kind === "pointer") return `to follow it, write \`(*p).${demand.field}\``;
    const similar = didYouMean(demand.field, fields);
    return similar && `did you mean \`${similar}\`?`;
  }
  const absent = [clash.left, clash.right].find((type) => type.kind === "absent");
  if (absent) return `only one of them has a field \`${absent.field}\``;
  if (!nested) return undefined;
  return `where the first has ${nounFor(clash.left)}, the second has ${nounFor(clash.right)}`;
}

/** The rule of TIP that a student who wrote this may not know. */
function advice({ demand, clash, resolved }: Conflict): string | undefined {
  if (demand.kind === "assignment")
    return "a variable or cell keeps one type for the whole program";
  if (demand.kind !== "argument") return undefined;
  const callee = unparenthesized(demand.callee);
  if (callee.kind !== "name" || bindingOf(resolved, callee).kind !== "function") return undefined;
  if (clash.right.origin.procedure === callee.text) return undefined;
  return "all calls of a function share one type, unless it is marked `poly` and is not recursive";
}

function causeOf(type: Type, placement: Placement): { span: FileSpan; message: string } {
  const span = placement.place(type.origin.procedure, type.origin.span);
  const fact = `${quoted(placement.text, span)} ${type.origin.reason}`;
  if (type.kind === "absent") return { span, message: `${fact} with no field \`${type.field}\`` };
  if (type.kind === "function") return { span, message: `${fact}, with ${argumentCount(type)}` };
  return { span, message: fact };
}

function nounFor(type: Type): string {
  if (type.kind === "function") return `a function of ${argumentCount(type)}`;
  return type.kind === "int" ? "an integer" : `a ${type.kind}`;
}

function argumentCount({ parameters }: { readonly parameters: readonly unknown[] }): string {
  return parameters.length === 1 ? "1 argument" : `${parameters.length} arguments`;
}

/** On one line and cut short. A backtick can only come from a comment, and would end the quote. */
function quoted(text: string, span: Span): string {
  const code = text.slice(span.start, span.end).replace(/[\s`]+/g, " ");
  return `\`${code.length > MAX_QUOTED ? `${code.slice(0, MAX_QUOTED - 1)}…` : code}\``;
}
