// Random requests of every kind that the server answers, well-formed or not.

import { TextDocument } from "vscode-languageserver-textdocument";
import type { Position, Range } from "vscode-languageserver/node";
import type { Control } from "../../src/lsp/explorer-protocol";
import type { Random } from "../support/generate/random";

export interface Request {
  readonly method: string;
  readonly params: object;
}

const AT_POSITION = [
  ..."hover definition references documentHighlight implementation completion signatureHelp"
    .concat(" prepareRename rename prepareCallHierarchy prepareTypeHierarchy")
    .split(" ")
    .map((feature) => `textDocument/${feature}`),
  "tealtip/reachingAssignments",
  "tealtip/reachedUses",
];

const ON_RANGE = ["codeAction", "inlayHint", "semanticTokens/range"].map(
  (feature) => `textDocument/${feature}`,
);

const ON_DOCUMENT = [
  ...["codeLens", "documentSymbol", "foldingRange", "formatting", "semanticTokens/full"].map(
    (feature) => `textDocument/${feature}`,
  ),
  "tealtip/stats",
  "tealtip/entryParameters",
  "workspace/symbol",
];

/** What an editor may ask next about each item of an answer. */
const FOLLOW_UPS = new Map([
  [
    "textDocument/prepareCallHierarchy",
    ["callHierarchy/incomingCalls", "callHierarchy/outgoingCalls"],
  ],
  ["textDocument/prepareTypeHierarchy", ["typeHierarchy/supertypes", "typeHierarchy/subtypes"]],
]);

const WORDS = ["x", "fresh", "main", "while", "__proto__", "constructor", "", "a b", "9", "😀"];
const ODD_NUMBERS = [-1, 0, 0.5, 3, 1000, 2 ** 31, 2 ** 53];

/** It learns from the answers: the explorer's controls, and items to ask about later. */
export class Requests {
  private controls: readonly Control[] = [];
  private followUps: Request[] = [];

  constructor(private readonly random: Random) {}

  next(uri: string, text: string): Request {
    const { random } = this;
    const common = {
      textDocument: { uri },
      newName: random.pick(WORDS),
      query: random.pick(WORDS),
      context: { includeDeclaration: random.chance(0.5), diagnostics: [], triggerKind: 1 },
      options: { tabSize: random.pick([2, 4, ...ODD_NUMBERS]), insertSpaces: random.chance(0.8) },
    };
    const position = randomPosition(text, random);
    const range = randomRange(text, random);
    return random.oneOf<Request>([
      [10, () => ({ method: random.pick(AT_POSITION), params: { ...common, position } })],
      [2, () => ({ method: random.pick(ON_RANGE), params: { ...common, range } })],
      [3, () => ({ method: random.pick(ON_DOCUMENT), params: common })],
      [4, () => this.exploring(uri, position)],
      [Math.min(this.followUps.length, 2), () => random.pick(this.followUps)],
    ]);
  }

  learn({ method }: Request, answer): void {
    if (!answer) return;
    if (method === "tealtip/explore") this.controls = answer.controls;
    if (method === "textDocument/codeLens" && answer.length > 0) {
      this.followUps.push({ method: "codeLens/resolve", params: this.random.pick(answer) });
    }
    for (const followUp of FOLLOW_UPS.get(method) ?? []) {
      for (const item of answer) this.followUps.push({ method: followUp, params: { item } });
    }
    this.followUps = this.followUps.slice(-8);
  }

  private exploring(uri: string, position: Position): Request {
    const { random } = this;
    const choices = this.controls.map(({ key, value, options }) => {
      const chosen = random.chance(0.4) ? random.pick(options).value : value;
      return [key, random.chance(0.02) ? random.pick(WORDS) : chosen];
    });
    const step = random.chance(0.3) ? random.pick([1, 7, 20, ...ODD_NUMBERS]) : undefined;
    const params = { textDocument: { uri }, position, choices: Object.fromEntries(choices), step };
    return { method: "tealtip/explore", params };
  }
}

export function randomRange(text: string, random: Random): Range {
  return { start: randomPosition(text, random), end: randomPosition(text, random) };
}

/** Mostly on a word, or behind a mark that makes an editor ask. */
function randomPosition(text: string, random: Random): Position {
  if (random.chance(0.05)) {
    return { line: random.pick(ODD_NUMBERS), character: random.pick(ODD_NUMBERS) };
  }
  const marks = [...text.matchAll(/\w|[.(,:]/g)];
  const isAnywhere = marks.length === 0 || random.chance(0.2);
  const offset = isAnywhere ? random.between(0, text.length) : random.pick(marks).index + 1;
  return TextDocument.create("", "", 0, text).positionAt(offset);
}
