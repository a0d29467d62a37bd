// Texts to fuzz with: real programs, and what becomes of them when they are damaged.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { LanguageId } from "../../src/languages/compilation";
import { scan } from "../../src/languages/syntax/scanner";
import type { Token } from "../../src/languages/syntax/tokens";
import { languageOfPath } from "../../src/workspace/files";
import { INSERTIONS, samples, SYNTAX } from "../languages/syntax/support";
import { generateProgram } from "../support/generate";
import type { Random } from "../support/generate/random";

const FIXTURES = join(__dirname, "../../../test-fixtures");

/** A longer program would take seconds by right. */
const LONGEST_PROGRAM = 12_000;

const NAMES = ["main", "self", "null", "__proto__", "constructor", "toString", "print", "input"];
const NUMBERS = ["0", "1", "-1", "9223372036854775807", "-9223372036854775808", "1".repeat(30)];

export class Texts {
  private readonly programs: string[];

  /** Starts from the generators, the fixtures, and the programs in these further folders. */
  constructor(
    readonly language: LanguageId,
    folders: readonly string[] = [],
  ) {
    const paths = [FIXTURES, ...folders].flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
    );
    const found = paths
      .filter((path) => languageOfPath(path) === language)
      .sort()
      .map((path) => readFileSync(path, "utf8"));
    this.programs = [...samples(language), ...found].filter(
      ({ length }) => length <= LONGEST_PROGRAM,
    );
  }

  program(random: Random): string {
    if (random.chance(0.7)) return random.pick(this.programs);
    return generateProgram(this.language, random.between(0, 1_000_000));
  }

  /** Most damage leaves the syntax intact, so that the later stages meet ill-typed programs. */
  damaged(text: string, random: Random): string {
    const tokens = scan(text, SYNTAX[this.language].lexicon);
    if (tokens.length === 0) return this.program(random);
    const token = random.pick(tokens);
    const at = random.between(0, text.length);
    const replace = (replacement: string): string =>
      text.slice(0, token.start) + replacement + text.slice(token.end);
    const insert = (inserted: string, removed = 0): string =>
      text.slice(0, at) + inserted + text.slice(at + removed);

    return random.oneOf([
      [1, () => text.slice(0, at)],
      [3, () => insert(random.pick(INSERTIONS), random.pick([0, 0, 1, 2, 5, 30]))],
      [2, () => replace("")],
      [1, () => replace(random.pick(tokens).text)],
      [8, () => replace(random.pick(tokens.filter((other) => isAlike(token, other))).text)],
      [2, () => replace(random.pick([...NAMES, ...NUMBERS]))],
      [1, () => text.replaceAll(token.text, random.pick(NAMES)).slice(0, 2 * LONGEST_PROGRAM)],
      [3, () => withLinesSpliced(text, text, random)],
      [2, () => withLinesSpliced(text, this.program(random), random)],
      [2, () => withLinesSpliced(text, "", random)],
      [1, () => text.slice(0, LONGEST_PROGRAM) + this.program(random)],
    ]);
  }
}

function isAlike(token: Token, other: Token): boolean {
  return token.kind === other.kind;
}

/** Puts a few lines of the donor in the place of none or a few of the text's. */
function withLinesSpliced(text: string, donor: string, random: Random): string {
  const lines = text.split("\n");
  const given = donor.split("\n");
  const from = random.between(0, given.length - 1);
  const piece = given.slice(from, from + random.pick([1, 1, 1, 2, 4, 12]));
  const removed = random.pick([0, 1, 1, 3]);
  return lines.toSpliced(random.between(0, lines.length), removed, ...piece).join("\n");
}
