// What can be written at the cursor: names in scope, keywords, members and parts of an import.

import type { Compilation, Declaration, LanguageId, Local } from "../languages/compilation";
import { type Span, touches } from "../languages/span";
import type { Token } from "../languages/syntax/tokens";
import type { Work } from "../solvers/work";
import { completeImport, type Modules } from "./completion-imports";
import { canStand, positionAfter, type Position, scopeOffset } from "./completion-position";
import { chainEndingAt, cursorAt } from "./names/cursor";
import { membersOf } from "./names/members";
import { localsAt, memberNamesIn, visibleAt } from "./names/occurrences";
import { probe } from "./names/probe";
import type { WhatIf } from "./names/program";

export interface Completion {
  readonly label: string;
  readonly kind: Declaration["kind"] | Local["kind"] | "keyword" | "module" | "folder";
  readonly detail?: string;
}

export interface CompletionSources {
  readonly whatIf: WhatIf;
  readonly modules: Modules;
}

/** The likeliest come first. They are not filtered by what has been typed: the editor does that. */
export function* completionsAt(
  compilation: Compilation,
  offset: number,
  { whatIf, modules }: CompletionSources,
): Work<Completion[]> {
  const tokens = tokensBeforeWord(compilation, offset);
  if (!tokens) return [];
  const previous = tokens.at(-1)?.text ?? "";
  if (previous === ".") {
    const receiver = chainEndingAt(tokens, tokens.length - 2);
    return receiver ? distinct(yield* members(compilation, receiver, offset, whatIf)) : [];
  }
  const path = importPath(tokens);
  if (path) return distinct(yield* completeImport(path, compilation.root.uri, modules));

  const position = positionAfter(tokens, compilation);
  const names = (yield* namesInScope(compilation, tokens, offset)).filter(({ kind }) =>
    KINDS[position].includes(kind),
  );
  yield;
  const words = (KEYWORDS[compilation.language][position]?.split(" ") ?? []).filter((word) =>
    canStand(word, tokens, compilation),
  );
  return distinct([...names, ...words.map((label) => ({ label, kind: "keyword" }) as const)]);
}

/** Only then is the value analysis needed. */
export function completesMember(compilation: Compilation, offset: number): boolean {
  return tokensBeforeWord(compilation, offset)?.at(-1)?.text === ".";
}

/** There are none to go by in a comment, a string or a number. */
function tokensBeforeWord(compilation: Compilation, offset: number): readonly Token[] | undefined {
  const { before, inText } = cursorAt(compilation, offset);
  const last = before.at(-1);
  const touched = last && touches(last, offset) ? last.kind : undefined;
  if (inText || touched === "number") return undefined;
  return touched === "name" || touched === "keyword" ? before.slice(0, -1) : before;
}

function* members(
  compilation: Compilation,
  receiver: Span,
  offset: number,
  whatIf: WhatIf,
): Work<Completion[]> {
  const { classes, fields } = yield* probe(compilation, receiver, whatIf);
  if (compilation.language === "tip") {
    const labels = fields.length > 0 ? fields : yield* otherFieldNames(compilation, offset);
    return labels.map((label) => ({ label, kind: "field" }));
  }
  const index = yield* membersOf({ compilation });
  return (classes.length > 0 ? classes.flatMap((id) => index.of(id)) : index.all).map(completionOf);
}

function* otherFieldNames({ root }: Compilation, offset: number): Work<string[]> {
  const names = yield* memberNamesIn(root);
  return names.filter(({ span }) => !touches(span, offset)).map(({ name }) => name);
}

/** The modules that an `import` has named so far, if the tokens end inside one. */
function importPath(tokens: readonly Token[]): string[] | undefined {
  const path: string[] = [];
  let index = tokens.length - 1;
  for (; index > 0 && tokens[index].text === "::"; index -= 2) path.unshift(tokens[index - 1].text);
  return tokens[index]?.kind === "keyword" && tokens[index].text === "import" ? path : undefined;
}

const VALUES = [
  "variable",
  "parameter",
  "field",
  "method",
  "global",
  "function",
  "builtin",
] as const;

const KINDS: Readonly<Record<Position, readonly Completion["kind"][]>> = {
  declaration: [],
  member: VALUES,
  statement: VALUES,
  expression: VALUES,
  type: ["type-parameter", "class", "alias", "type"],
  new: ["class", "alias"],
  "new name": [],
};

const KEYWORDS: Readonly<Record<LanguageId, Partial<Record<Position, string>>>> = {
  tip: {
    statement: "var if else while output return error assert",
    expression: "input null alloc",
  },
  teal: {
    declaration: "fun var type class qualifier import",
    member: "fun var self",
    statement: "var if else while for return assert self new",
    expression: "null new not and or in self",
    new: "array",
  },
};

function* namesInScope(
  compilation: Compilation,
  tokens: readonly Token[],
  offset: number,
): Work<Completion[]> {
  const at = scopeOffset(tokens, compilation, offset);
  // The word that is being typed may look like a declaration, and is no suggestion.
  const locals = localsAt(compilation.root, at).filter(({ span }) => !touches(span, offset));
  const visible = yield* visibleAt(compilation, at);
  yield* compilation.prepareTypes?.() ?? [];
  return [
    ...locals
      .reverse()
      .map(({ name, kind, span }) => ({ label: name, kind, detail: compilation.typeAt(span) })),
    ...visible.filter(({ source }) => source).map(completionOf),
    // Those that start with `__` only spell out the operators.
    ...visible.filter(({ source, name }) => !source && !name.startsWith("__")).map(completionOf),
  ];
}

function completionOf({ name, kind, signature }: Declaration): Completion {
  return { label: name, kind, detail: signature };
}

/** The first of each label, which hides the others. */
function distinct(completions: readonly Completion[]): Completion[] {
  const byLabel = new Map<string, Completion>();
  for (const one of completions) if (!byLabel.has(one.label)) byLabel.set(one.label, one);
  return [...byLabel.values()];
}
