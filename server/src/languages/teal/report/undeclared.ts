// Words the error for a name that refers to nothing, with a guess at what was meant.

import type { Local } from "../../compilation";
import type { Diagnostic } from "../../diagnostic";
import { touches, type Span } from "../../span";
import { didYouMean } from "../../suggest";
import type { Names } from "../names/classes";
import type { Meaning } from "../names/meaning";
import { meaningOfName } from "../names/meanings";
import type { Module } from "../names/modules";
import { PREDECLARED } from "../names/predeclared";
import type { UndeclaredName, Use } from "../resolve/resolution";
import { allows } from "../resolve/uses";

interface Habit {
  readonly use: Use;
  readonly hint: string;
  /** What to write in place of the name. */
  readonly replacement?: string;
}

const TRUTH = "Teal has no booleans: 0 is false, and 1 is true";
const NO_JUMPS = "a loop ends only by its condition, or by `return`";

/** Names from other languages, and from lecture slides. */
const HABITS: ReadonlyMap<string, Habit> = new Map<string, Habit>([
  ["true", { use: "variable", hint: TRUTH, replacement: "1" }],
  ["false", { use: "variable", hint: TRUTH, replacement: "0" }],
  ["True", { use: "variable", hint: TRUTH, replacement: "1" }],
  ["False", { use: "variable", hint: TRUTH, replacement: "0" }],
  ["bool", { use: "type", hint: TRUTH, replacement: "int" }],
  ["boolean", { use: "type", hint: TRUTH, replacement: "int" }],
  ["nil", spelled("variable", "null")],
  ["None", spelled("variable", "null")],
  ["NULL", spelled("variable", "null")],
  ["this", spelled("variable", "self")],
  ["str", spelled("type", "string")],
  ["println", spelled("function", "print")],
  ["len", spelled("function", "array_length")],
  ["length", spelled("function", "array_length")],
  ["void", { use: "type", hint: "leave the result type out: such a function returns `null`" }],
  ["break", { use: "variable", hint: NO_JUMPS }],
  ["continue", { use: "variable", hint: NO_JUMPS }],
  ["super", { use: "variable", hint: "Teal has no way to call an overridden method" }],
  ["input", { use: "variable", hint: "to read a number, write `string_to_int(read())`" }],
  ["read_int", { use: "function", hint: "to read a number, write `string_to_int(read())`" }],
]);

/** Each suggestion scans all of a file's names, so only a file's first errors get one. */
export const MAX_SUGGESTIONS = 50;

export function undeclaredError(undeclared: UndeclaredName, names: Names): Diagnostic<Span> {
  const { name, use } = undeclared;
  const { span } = name;
  if (use === "field" || use === "method") {
    const owner = names.classOf(undeclared.class!)?.class.name ?? "Qualifier";
    const message = `\`${owner}\` has no ${use} \`${name.text}\``;
    return { code: "static-error", severity: "error", span, message };
  }
  const message = `the ${use} \`${name.text}\` is not declared`;
  return { code: "name-error", severity: "error", span, message };
}

export function withAdvice(
  error: Diagnostic<Span>,
  undeclared: UndeclaredName,
  locals: readonly Local[],
  speller: Speller,
): Diagnostic<Span> {
  const { name, use } = undeclared;
  const habit = HABITS.get(name.text);
  if (habit?.use === use) return advised(error, habit.hint, habit.replacement);

  const nearby =
    use === "variable" ? locals.filter(({ scope }) => touches(scope, name.span.start)) : [];
  const candidates = [...nearby.map((local) => local.name), ...speller.candidatesFor(undeclared)];
  return withSuggestion(error, didYouMean(name.text, candidates));
}

export function withSuggestion<Where extends Span>(
  error: Diagnostic<Where>,
  suggestion: string | undefined,
): Diagnostic<Where> {
  return suggestion ? advised(error, `did you mean \`${suggestion}\`?`, suggestion) : error;
}

/** Finds the names outside a declaration that are nearest to a misspelt one. */
export class Speller {
  private readonly nearestInFile = new Map<string, string | undefined>();

  constructor(
    private readonly names: Names,
    private readonly module: Module,
  ) {}

  candidatesFor({ name, use, class: owner }: UndeclaredName): string[] {
    const members = (owner && this.names.classOf(owner)?.members) || new Map<string, Meaning>();
    const candidates = [...members].filter(([, member]) => allows(member, use)).map(([key]) => key);
    const inFile = use === "field" || use === "method" ? undefined : this.nearest(name.text, use);
    return inFile ? [...candidates, inFile] : candidates;
  }

  private nearest(name: string, use: Use): string | undefined {
    const key = `${use} ${name}`;
    if (!this.nearestInFile.has(key)) {
      const names = [...this.names.namesIn(this.module), ...PREDECLARED.keys()];
      this.nearestInFile.set(
        key,
        didYouMean(name, names, (one) => this.isUsable(one, use)),
      );
    }
    return this.nearestInFile.get(key);
  }

  private isUsable(name: string, use: Use): boolean {
    const meaning = meaningOfName(this.module, name, this.names);
    return meaning !== undefined && allows(meaning, use);
  }
}

function advised<Where extends Span>(
  error: Diagnostic<Where>,
  advice: string,
  replacement: string | undefined,
): Diagnostic<Where> {
  const message = `${error.message}; ${advice}`;
  if (replacement === undefined) return { ...error, message };
  const edits = [{ span: { start: error.span.start, end: error.span.end }, text: replacement }];
  return { ...error, message, fixes: [{ title: `Change to \`${replacement}\``, edits }] };
}

function spelled(use: Use, replacement: string): Habit {
  return { use, hint: `in Teal this is \`${replacement}\``, replacement };
}
