// Two other languages are called Teal. A file in one of them gets one message, and no flood.

import { syntaxError } from "../../syntax/problems";
import { LazyTokens } from "../../syntax/scanner";
import type { Problem } from "../../syntax/syntax";
import { tealLexicon } from "./lexicon";

const OURS = "Tealtip reads the teaching language Teal, which only shares its name";

/** No file in our Teal can start with such a line. */
const NAMESAKES = [
  {
    name: "Algorand TEAL",
    firstLine:
      /^(?:#pragma\s+(?:version|typetrack)\b|(?:g?txna?|global)\s+(?:\d+\s+)?[A-Z]\w*[\s\d]*(?:\/\/|$)|(?:int|pushint|arg|intcblock|bytecblock|byte)\s+["\d]|addr\s+[A-Z2-7]{58})/,
  },
  {
    name: "the Teal dialect of Lua",
    firstLine:
      /^(?:--|(?:local|global)\s+(?:function|record|enum|interface|type)\b|local\s+\w[^;]*$)/,
  },
];

const LINE_LENGTH_READ = 200;

export function recognizeNamesake(text: string): Problem | undefined {
  const first = new LazyTokens(text, tealLexicon, 0).at(0);
  const [line] = text.slice(first.start, first.start + LINE_LENGTH_READ).split(/[\r\n]/);
  const namesake = NAMESAKES.find(({ firstLine }) => firstLine.test(line));
  if (!namesake || first.text === "") return undefined;
  const span = { start: first.start, end: first.start + line.length };
  return syntaxError(span, `this file looks like ${namesake.name}; ${OURS}`);
}
