// What a program takes from outside: a word for each parameter of `main`, and lines.

import { describe, quoted } from "../interpreter/format";
import { parseInteger } from "../interpreter/operators";
import { is, type Value } from "../interpreter/values";
import type { Program } from "../ir/program";
import type { Input } from "../languages/diagnostic";

export interface Parameter {
  readonly name: string;
  /** What a well-formed argument is. Without an annotation, only the code can tell. */
  readonly wants: "integer" | "string" | "either";
}

export function parametersOf({ entry, procedures }: Program): Parameter[] {
  const main = entry && procedures.get(entry.procedure);
  if (!main) return [];
  return main.parameters.map((parameter) => {
    const { name, type } = main.variables[parameter];
    if (entry.arguments !== "words" || type?.base.kind === "int") return { name, wants: "integer" };
    return { name, wants: type?.base.kind === "string" ? "string" : "either" };
  });
}

/** The line that reads the same as the end of the input. */
export function blankLineOf({ entry }: Program): string {
  return entry?.arguments === "words" ? "" : "0";
}

/** The simplest word that is no number. */
export const SOME_TEXT = "a";

export function simplestInput(program: Program): Input {
  const words = parametersOf(program).map(({ wants }) => (wants === "string" ? SOME_TEXT : "0"));
  return { arguments: words, input: [] };
}

export function isNumeral(word: string): boolean {
  return parseInteger(word) !== undefined;
}

/** Whether it survives a command line, and the way through standard input as one line. */
export function canBeTyped(word: string): boolean {
  return !/[\p{Cc}\p{Cs}\uFEFF]/u.test(word);
}

export function wordsOf(input: Input): string[] {
  return [...input.arguments, ...input.input];
}

export function keyOfInput(input: Input): string {
  return wordsOf(input).join("\n");
}

const MOST_SHOWN = 8;
const SHORTEST_REPEAT = 5;

/** "for n = 3 on the input 2, 0". `lines` still has the blank lines that were read at the end. */
export function phraseOf(program: Program, { arguments: words, input: lines }: Input): string {
  const given = parametersOf(program).map(({ name }, index) => `${name} = ${shown(words[index])}`);
  const typed = withoutBlankEnd(lines);
  const parts = given.length > 0 ? [`for ${given.join(", ")}`] : [];
  if (typed.length > 0) parts.push(`on the input ${listed(typed)}`);
  else if (lines.length > 0) parts.push("on empty input");
  return parts.join(" ") || "on every run";
}

/** As a user is to give it. Of an empty input one line stays, to say that the program reads. */
export function asGiven({ arguments: words, input: lines }: Input): Input {
  const typed = withoutBlankEnd(lines);
  return { arguments: words, input: typed.length > 0 ? typed : lines.slice(0, 1) };
}

function withoutBlankEnd(lines: readonly string[]): readonly string[] {
  return lines.slice(0, lines.findLastIndex((line) => line !== "") + 1);
}

function listed(lines: readonly string[]): string {
  const items: string[] = [];
  for (let start = 0, end = 0; start < lines.length; start = end) {
    while (lines[end] === lines[start]) end++;
    if (end - start >= SHORTEST_REPEAT) items.push(`${shown(lines[start])} (${end - start} times)`);
    else items.push(...lines.slice(start, end).map(shown));
  }
  if (items.length <= MOST_SHOWN) return items.join(", ");
  return `${items.slice(0, MOST_SHOWN).join(", ")}, … (${lines.length} lines)`;
}

function shown(word: string): string {
  return isNumeral(word) ? word : quoted(word);
}

/** A value of a run, as briefly as a message can have it: 3, "open", an array of length 2. */
export function spelled(value: Value): string {
  if (is("string", value)) return quoted(value);
  if (is("array", value)) return `an array of length ${value.elements.length}`;
  if (is("pointer", value) && value.cell.kind === "stack" && value.path.length === 0) {
    const { frame, variable } = value.cell;
    return `the address of \`${frame.procedure.variables[variable].name}\``;
  }
  return value === null || is("integer", value) ? String(value) : describe(value);
}
