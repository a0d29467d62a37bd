// String constants, and strings that are read or computed and may equal one of them.

import type { Code, Script } from "./script";
import { tagged } from "./statuses";

/** Several of these are among the inputs, and some are the concatenation of two others. */
const CONSTANTS = [
  "",
  "0",
  "1",
  "2",
  "-1",
  "01",
  "11",
  "x",
  "xx",
  "x1",
  "word",
  "X",
  " ",
  "null",
].map((text) => `"${text}"`);

export function strings(script: Script): void {
  const { random } = script;
  const constants = random.distinct(CONSTANTS, random.pick([2, 3, 4, 6, 12]));
  const variables = ["s", "t", random.pick(["u", "box.text", script.global("latest")])];
  const variable = () => random.pick(variables);
  const constant = () => random.pick(constants);
  const operand = () => (random.chance(0.6) ? constant() : variable());

  function value(): string {
    return random.oneOf([
      [5, constant],
      [2, variable],
      [3, () => "read()"],
      [2, () => `concat(${operand()}, ${operand()})`],
      [1, () => `int_to_string(${random.pick(["0", "1", script.input()])})`],
      [1, () => `[${constants.join(", ")}][${script.coin()}]`],
      [
        1,
        () =>
          `${script.fun(script.fresh("pick"), ["text"], script.if(`text == ${constant()}`, `return ${constant()};`), "text")}(${variable()})`,
      ],
    ]);
  }

  function test(): string {
    // A word of the command line is a string, unless it spells a number.
    const left = random.chance(0.15) ? "word" : variable();
    return `${left} ${random.pick(["==", "==", "!="])} ${operand()}`;
  }

  function statement(depth: number): Code {
    const text = variable();
    const inner = () => [script.show(text), script.show(test()), statement(depth + 1)];
    const convert = script.show(`string_to_int(${text})`);
    const nests = Number(depth < 2);
    return random.oneOf<Code>([
      [4, () => script.set(text, value())],
      [2, () => script.sometimes(script.set(text, value()))],
      [1, () => script.if(script.nearly(`can_convert_to_int(${text})`, `${text} != "x"`), convert)],
      [5 * nests, () => script.if(test(), inner(), inner())],
      [
        nests,
        () => script.if(`${test()} ${random.pick(["and", "or"])} ${test()}`, inner(), inner()),
      ],
      [2 * nests, () => script.times(3, inner)],
    ]);
  }

  script.fun(
    "main",
    ["word"],
    [
      ["s", "t", "u"].map((name) => script.let(name, constant())),
      script.let("box", script.new("Box", { text: constant() })),
      script.set("latest", constant()),
      // A test takes one constant out of several.
      constants.slice(0, 3).map((text) => script.sometimes(script.set("s", text))),
      script.if(`s != ${constant()}`, script.show("s")),
      random.several(3, 6, () => statement(0)),
      random.chance(0.4) && `${tagged(script, constants)}();`,
    ],
  );
}
