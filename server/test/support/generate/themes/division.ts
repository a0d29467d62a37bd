// Quotients, remainders and midpoints. They round toward zero, so what holds of positive numbers
// fails for negative ones, and both occur.

import { plus, type Code, type Script } from "./script";

export function division(script: Script): void {
  const parts = script.random.several(2, 4, () => {
    const part = script.random.pick([quotient, quotient, midpoint, search, ring, digits]);
    const name = script.fun(script.fresh("part"), ["x", "y"], part(script));
    const number = () =>
      script.random.pick([script.input(), `${script.input()} - 3`, `3 * ${script.input()} - 1`]);
    return script.times(2, () => `${name}(${number()}, ${number()});`);
  });
  script.fun("main", [], parts);
}

function quotient(script: Script): Code {
  const { random } = script;
  const constant = random.pick(["1", "2", "2", "3", "10"]);
  const divisor = random.pick([constant, constant, "y"]);
  const dividend = random.pick(["x", "x", "x + 1", "x + y", "x - y", "2 * x", "0 - x"]);
  const uses = [
    script.let("q", `(${dividend}) / ${divisor}`),
    script.let("r", script.remainder(dividend, divisor)),
    random.chance(0.3) &&
      script.if(`${random.pick(["q", "r"])} == ${random.between(0, 1)}`, script.show("x")),
    random
      .distinct(
        [
          ["q", dividend],
          ["r", dividend],
          ["r", divisor],
          [`${constant} * q`, dividend],
          [`${constant} * q + r`, dividend],
          ["q", "0"],
          ["r", "0"],
        ],
        4,
      )
      .map(([left, right]) => script.probe(left, right)),
    script.if("y != 0", script.probe("x / y", "x")),
  ];
  const sign = random.pick(["x > 0", "x > -1", "x > -2", "x < 0", "x < 1", "x > y", "1"]);
  return script.if(
    sign,
    divisor === "y" ? script.if(script.nearly("y > 0", "y > -1"), uses) : uses,
  );
}

function middle(script: Script, low: string, high: string): string {
  return script.random.pick([
    `(${low} + ${high}) / 2`,
    `(${high} + ${low}) / 2`,
    `${low} + (${high} - ${low}) / 2`,
    script.nearly(
      `${low} + (${high} - ${low}) / 3`,
      `(${low} + ${high}) / 3`,
      `${low} / 2 + ${high} / 2`,
    ),
    script.nearly(
      `(${low} + ${high}) / 2`,
      `(${low} + ${high} + 1) / 2`,
      `${high} - (${high} - ${low}) / 2`,
    ),
  ]);
}

function midpoint(script: Script): Code {
  const { random } = script;
  const isOrdered = random.pick(["x < y", "x < y + 1", "x + 1 < y", "x != y"]);
  const uses = [
    script.let("mid", middle(script, "x", "y")),
    script.slips() && script.add(random.pick(["x", "y"]), random.pick([1, -1])),
    script.probe("mid", "x"),
    script.probe("mid", "y"),
    script.probe("2 * mid", "x + y"),
  ];
  return script.if(random.pick(["x > -1", "x > -2", "1"]), script.if(isOrdered, uses));
}

/** Binary search over the first `y` numbers, with the upper end included or not. */
function search(script: Script): Code {
  const isClosed = script.random.chance(0.5);
  const goOn = script.compare("low", isClosed ? "<=" : script.nearly("<", "<=" as const), "high");
  const round = [
    script.let("mid", middle(script, "low", "high")),
    script.probe("mid", "low"),
    script.probe("mid", script.random.pick(["high", "y"])),
    script.isTeal && script.show("a[mid]"),
    script.if(
      "mid < x",
      script.set("low", "mid + 1"),
      script.set("high", isClosed ? "mid - 1" : "mid"),
    ),
    script.add("fuel", -1),
  ];
  return script.if("y > -1", [
    script.isTeal && script.let("a", "new array[int](y)"),
    script.let("low", script.nearly("0", "-1", "1")),
    script.let("high", plus("y", isClosed ? script.nearly(-1, 0) : 0)),
    script.let("fuel", "8"),
    script.slips() ? script.while(script.and(goOn, "fuel > 0"), round) : script.while(goOn, round),
    script.probe("low", "high"),
    script.probe("low", "y"),
  ]);
}

/** A position that wraps around at `y`. */
function ring(script: Script): Code {
  const step = script.nearly(
    script.random.pick(["at + 1", "at + y - 1", "at * 3 + 1"]),
    "at - 1",
    "at + x",
  );
  const round = (): Code => [
    script.set("at", script.remainder(step, script.nearly("y", "y + 1"))),
    script.probe("at", "y"),
    script.isTeal ? script.show("a[at]") : script.show("at"),
  ];
  return script.if("y > 0", [
    script.isTeal && script.let("a", "new array[int](y)"),
    script.let("at", "0"),
    script.times(4, round),
  ]);
}

/** Shrinks a number by division, as a heap's parent or the next digit does. */
function digits(script: Script): Code {
  const { random } = script;
  const smaller = random.pick(["rest / 2", "(rest - 1) / 2", "rest / 10", "rest / -2"]);
  const round = [
    script.let("next", smaller),
    script.probe("next", "rest"),
    script.probe(script.remainder("rest", 2), "0"),
    script.set("rest", "next"),
  ];
  const goOn = random.pick(["rest > 0", "rest != 0", "rest > 1"]);
  return [script.let("rest", "x"), script.while(goOn, round), script.probe("rest", "x")];
}
