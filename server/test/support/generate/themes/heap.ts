// Random programs that do little else than rewire a few linked nodes. Aliases, allocation in loops
// and cells that cross calls are dense here, and each stored integer is different, so a stale
// strong update shows at once.

import { when } from "../random";
import type { Code, Script } from "./script";

const FUNCTIONS = 3;
const DEEPEST_NESTING = 2;

export function heap(script: Script): void {
  const { random } = script;
  const pointers = ["a", "b", "c", ...(script.isTeal ? [script.global("shared")] : [])];
  let lastInteger = 0;
  const integer = () => (lastInteger += 10);
  const pointer = () => random.pick(pointers);
  const link = () => (random.chance(0.75) ? pointer() : "null");
  const node = (next: string) => script.new("Node", { value: integer(), next });
  const showValue = (name: string) => script.show(script.field(name, "value"));

  const block = (owner: number, depth: number, most: number): Code =>
    random.several(1, most, () => statement(owner, depth));

  /** A function calls those before it, and itself while it has fuel. */
  function statement(owner: number, depth: number): Code {
    const [x, y] = [pointer(), pointer()];
    const next = script.field(x, "next");
    const inner = () => block(owner, depth + 1, 3);
    const call = (callee: number, fuel: string) =>
      script.set(x, `f${callee}(${y}, ${pointer()}, ${fuel})`);
    const nests = depth < DEEPEST_NESTING;
    return random.oneOf<Code>([
      [4, () => script.set(x, node(link()))],
      [2, () => script.set(x, y)],
      [3, () => script.set(next, link())],
      [4, () => script.set(script.field(x, "value"), integer())],
      [3, () => script.if(`${next} != null`, script.set(y, next))],
      [3, () => showValue(x)],
      [when(owner > 0, 5), () => call(random.between(0, owner - 1), "2")],
      [when(owner < FUNCTIONS, 1), () => script.if("fuel > 0", call(owner, "fuel - 1"))],
      [when(nests, 3), () => script.sometimes(inner(), inner())],
      [when(nests, 1), () => script.if(`${x} == ${y}`, inner())],
      [when(nests, 1), () => script.if(`${next} != null`, [inner(), showValue(`(${next})`)])],
      [when(nests, 2), () => script.times(3, inner)],
    ]);
  }

  for (let owner = 0; owner < FUNCTIONS; owner++) {
    const body = [script.let("c", random.pick([node("null"), "a"])), block(owner, 1, 4)];
    script.fun(`f${owner}`, ["a", "b", "fuel"], body, pointer());
  }
  const lookAround = pointers.map((name) => {
    const next = script.field(name, "next");
    return [showValue(name), script.if(`${next} != null`, showValue(`(${next})`))];
  });
  const start = pointers.map((name) =>
    name === "shared" ? script.set(name, node("null")) : script.let(name, node("null")),
  );
  script.fun("main", [], [start, block(FUNCTIONS, 0, 10), lookAround]);
}
