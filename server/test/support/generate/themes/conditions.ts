// Compound conditions. A false `and` and a true `or` each leave several cases, which later tests of
// their parts tell apart, unless something has changed in between.

import { when } from "../random";
import { COMPARISONS, type Code, type Script } from "./script";

const NUMBERS = ["x", "y", "z"];
const POINTERS = ["p", "q"];

export function conditions(script: Script): void {
  const { random } = script;
  const atoms = random.several(2, 4, () => atom(script));

  function formula(depth: number): string {
    const operand = () => formula(depth - 1);
    return random.oneOf([
      [depth < 2 ? 4 : 0, () => random.pick(atoms)],
      [when(depth > 0, 3), () => script.and(operand(), operand())],
      [when(depth > 0, 3), () => script.or(operand(), operand())],
      [when(depth > 0, 1), () => script.not(operand())],
      [when(depth > 0, 0.5), () => `(${operand()}) == (${operand()})`],
    ]);
  }

  function look(): Code {
    const [left, right] = random.distinct([...NUMBERS, "0"], 2);
    const pointer = random.pick(POINTERS);
    const read = script.show(script.field(pointer, "value"));
    return [script.probe(left, right), script.nearly(script.if(`${pointer} != null`, read), read)];
  }

  function change(): Code {
    const [number, pointer] = [random.pick(NUMBERS), random.pick(POINTERS)];
    return random.pick([
      script.add(number, random.pick([1, -1])),
      script.set(number, random.pick([...NUMBERS, script.input()])),
      script.set(pointer, random.pick([...POINTERS, "null"])),
    ]);
  }

  function cases(): Code {
    return [random.chance(0.25) && change(), script.if(random.pick(atoms), look(), look())];
  }

  function statement(): Code {
    const condition = formula(2);
    const [flag, fuel] = [script.fresh("flag"), script.fresh("fuel")];
    const variables = [...NUMBERS, ...POINTERS];
    const predicate = () =>
      `${script.fun(script.fresh("holds"), variables, [], condition)}(${variables.join(", ")})`;
    const round = () => [cases(), change(), script.add(fuel, -1)];
    return random.oneOf<Code>([
      [4, () => script.if(condition, cases(), cases())],
      [
        2,
        () => [
          script.let(flag, condition),
          random.chance(0.4) && change(),
          script.if(flag, cases(), cases()),
        ],
      ],
      [2, () => script.if(predicate(), cases(), cases())],
      [
        2,
        () => [
          script.let(fuel, "3"),
          script.while(script.and(`${fuel} > 0`, `(${condition}) != 0`), round()),
          script.if(`${fuel} > 0`, cases()),
        ],
      ],
      [when(script.isTeal, 1), () => [script.if(condition, "return 0;"), cases()]],
    ]);
  }

  const maybeItem = (pointer: string): Code => [
    script.let(pointer, "null"),
    script.if(
      random.pick([script.coin(), "x > 0", "x < y"]),
      script.set(pointer, script.new("Item", { value: "z" })),
    ),
  ];
  const name = script.fun("decide", NUMBERS, [
    POINTERS.map(maybeItem),
    random.several(1, 3, statement),
  ]);
  const call = `${name}(${NUMBERS.map(() => script.input()).join(", ")});`;
  script.fun(
    "main",
    [],
    script.times(4, () => call),
  );
}

function atom(script: Script): string {
  const { random } = script;
  const [one, other] = random.distinct(NUMBERS, 2);
  return random.weighted([
    [3, script.compare(one, random.pick(COMPARISONS), other)],
    [3, script.compare(one, random.pick(COMPARISONS), random.between(0, 2))],
    [3, `${random.pick(POINTERS)} ${random.pick(["==", "!="])} null`],
    // Any number is a condition, and in TIP two true ones can add up to a false one.
    [1, one],
  ]);
}
