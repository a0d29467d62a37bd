// Linear relations among locals, globals, fields and lengths. They are made, carried into calls and
// out again, and disturbed through aliases. Each one that may hold is probed later on.

import { when } from "../random";
import { COMPARISONS, plus, type Code, type Script } from "./script";

const FUNCTIONS = 2;
const DEEPEST_NESTING = 2;

export function relations(script: Script): void {
  const { random } = script;
  // With few places, relations build on one another.
  const inMemory = script.isTeal
    ? [["p.f", "q.f"], ["p.f", "p.g"], ["p.f", "q.f", "q.g"], ["g"], ["g", "h"], ["g", "p.f"]]
    : [["(*p).f", "(*q).f"], ["(*p).f", "(*p).g"], ["*u"], ["*u", "*v"], ["*u", "(*p).f"]];
  const places = ["x", "y", "z", ...random.pick(inMemory)];
  const lengths = script.isTeal && random.chance(0.5) ? ["a", random.pick(["b", "p.items"])] : [];
  const claims: Claim[] = [];
  for (let rank = 0; rank <= FUNCTIONS; rank++) {
    new Routine(script, rank, places, lengths, claims).write();
  }
}

/** Two expressions whose difference may be bounded. All functions have the same variables. */
type Claim = readonly [string, string];

class Routine {
  private readonly terms: string[];
  private readonly shared: string[];

  constructor(
    private readonly script: Script,
    /** It calls the functions below this rank, and any while it has fuel. The last one is `main`. */
    private readonly rank: number,
    private readonly places: readonly string[],
    private readonly arrays: readonly string[],
    private readonly claims: Claim[],
  ) {
    this.terms = [...places, ...arrays.map((array) => `array_length(${array})`)];
    this.shared = script.isTeal ? ["a", "b"] : ["u", "v"];
  }

  write(): void {
    const { script } = this;
    const locals = [script.let("z", this.isMain ? "0" : "x"), script.let("old", "y")];
    if (this.isMain) {
      const body = [locals, this.makeMemory(), this.block(0, 5, 9), this.call(), this.probes(3)];
      script.fun("main", ["x", "y"], body);
    } else {
      const body = [locals, this.probes(2), this.block(1, 1, 3), this.recursion(), this.probes(1)];
      script.fun(
        `f${this.rank}`,
        ["fuel", "x", "y", "p", "q", ...this.shared],
        body,
        this.linear(),
      );
    }
  }

  private get isMain(): boolean {
    return this.rank === FUNCTIONS;
  }

  private makeMemory(): Code {
    const { script } = this;
    const { random } = script;
    const start = () => random.pick(["x", "y", "0", "x + 1", script.input()]);
    const others = script.isTeal
      ? [
          script.set(script.global("g"), start()),
          script.set(script.global("h"), start()),
          script.let("a", "[0, 0]"),
          script.let("b", random.pick(["a", "[0]"])),
        ]
      : [
          script.let("u", random.pick(["&z", "&y", `alloc ${start()}`])),
          script.let("v", random.pick(["u", "&x", `alloc ${start()}`])),
        ];
    const objects = [
      script.let("p", this.object(start(), start())),
      script.let("q", random.chance(0.25) ? "p" : this.object(start(), start())),
    ];
    return [others, objects, random.chance(0.3) && this.summaryCells()];
  }

  private object(f: string, g: string): string {
    return this.script.new("Pair", this.script.isTeal ? { f, g, items: "a" } : { f, g });
  }

  /** Afterwards `p` and `q` are different objects, both of them old ones from one site. */
  private summaryCells(): Code {
    const { script } = this;
    const newest = script.fresh("newest");
    const round = (i: string): Code => [
      script.set("q", "p"),
      script.set("p", newest),
      script.set(newest, this.object(`x + ${i}`, script.random.pick([i, `x + ${i} + 1`]))),
    ];
    return [script.let(newest, "p"), script.times(script.random.between(2, 5), round)];
  }

  private block(depth: number, fewest: number, most: number): Code {
    const { random } = this.script;
    return random.several(fewest, most, () => [
      this.statement(depth),
      random.chance(0.6) && this.probes(1),
    ]);
  }

  private statement(depth: number): Code {
    const { script } = this;
    const nests = depth < DEEPEST_NESTING;
    return script.random.oneOf<Code>([
      [6, () => this.assignment()],
      [3, () => this.lockstep()],
      [2, () => this.clamp()],
      [2, () => this.remember()],
      [3, () => this.alias()],
      [when(this.arrays.length, 3), () => this.arrayStatement()],
      [when(this.rank > 0, 3), () => this.call()],
      [when(nests, 3), () => this.branch(depth + 1)],
      [when(nests, 3), () => this.loop(depth + 1)],
      [
        when(script.isTeal && !this.isMain, 1),
        () => script.if(this.test(), `return ${this.linear()};`),
      ],
    ]);
  }

  private assignment(): Code {
    const [place, value] = [this.place(), this.linear()];
    this.claims.push([place, value]);
    return this.script.set(place, value);
  }

  private lockstep(): Code {
    const { script } = this;
    const [one, other] = script.random.distinct(this.places, 2);
    const amount = script.random.pick([1, 1, 1, -1, 2]);
    this.claims.push([one, other]);
    return [script.add(one, amount), script.add(other, script.nearly(amount, 0, amount + 1))];
  }

  private clamp(): Code {
    const [place, bound] = [this.place(), this.term()];
    this.claims.push([place, bound]);
    const isBeyond = `${place} ${this.script.random.pick(["<", ">"])} ${bound}`;
    return this.script.if(isBeyond, this.script.set(place, bound));
  }

  /** A copy stays behind while its original changes. */
  private remember(): Code {
    const term = this.term();
    this.claims.push([term, "old"]);
    return this.script.set("old", term);
  }

  private alias(): Code {
    const { script } = this;
    const { random } = script;
    const [one, other] = random.distinct(["p", "q"], 2);
    const [first, second] = random.distinct(this.shared, 2);
    const change = random.pick<Code>([
      script.set(one, other),
      script.set(one, this.object(this.linear(), this.linear())),
      [script.set(one, other), script.set(other, this.object(this.term(), this.term()))],
      script.add(script.field(one, "f"), 1),
      script.set(first, second),
    ]);
    return random.chance(0.4) ? script.sometimes(change) : change;
  }

  private arrayStatement(): Code {
    const { script } = this;
    const [array, other] = script.random.distinct(this.arrays, 2);
    const [length, number] = [`array_length(${array})`, this.term()];
    this.claims.push([length, number]);
    const isSmall = `0 <= ${number} and ${number} < 50`;
    const isIndex = `0 <= ${number} and ${number} ${script.nearly("<", "<=")} ${length}`;
    return script.random.pick<Code>([
      script.if(isSmall, [script.set(array, `new array[int](${number})`), this.probes(1)]),
      script.set(array, `new array[int](array_length(${other}) + 1)`),
      script.set(array, other),
      script.if(isIndex, [script.slips() && this.alias(), script.show(`${array}[${number}]`)]),
    ]);
  }

  private branch(depth: number): Code {
    const { script } = this;
    const side = () => [this.probes(1), this.block(depth, 1, 2)];
    return script.if(this.test(), side(), script.random.chance(0.5) && side());
  }

  private loop(depth: number): Code {
    const { script } = this;
    const [place, limit] = [this.place(), script.fresh("limit")];
    const [term, start] = [this.term(), script.fresh("start")];
    const round = (i: string): Code => [
      script.probe(`${place} - ${start}`, i),
      script.random.chance(0.6) && this.block(depth, 1, 2),
      script.add(place, 1),
    ];
    this.claims.push([place, term]);
    return [
      script.let(limit, term),
      script.let(start, place),
      script.if(`${limit} > 8`, script.set(limit, 8)),
      script.times(limit, round),
      script.probe(`${place} - ${start}`, limit),
    ];
  }

  private call(callee = this.script.random.between(0, this.rank - 1)): Code {
    const { script } = this;
    const { random } = script;
    const fuel = this.isMain ? random.pick(["1", "2", "3"]) : "fuel - 1";
    const [x, y, result, watched] = [this.linear(), this.term(), this.place(), this.term()];
    const pair = (names: string[]) =>
      random.chance(0.6) ? names : names.map(() => random.pick(names));
    const actuals = [fuel, x, y, ...pair(["p", "q"]), ...pair(this.shared)];
    this.claims.push(["x", "y"], [result, x], [result, y], [watched, "old"]);
    return [
      script.set("old", watched),
      script.set(result, `f${callee}(${actuals.join(", ")})`),
      this.probes(2),
    ];
  }

  private recursion(): Code {
    const { random } = this.script;
    if (random.chance(0.5)) return false;
    const call = this.call(random.between(0, FUNCTIONS - 1));
    return this.script.if("fuel > 0", [call, random.chance(0.5) && this.lockstep()]);
  }

  private test(): string {
    const { random } = this.script;
    const [left, right] = [this.term(), this.linear()];
    this.claims.push([left, right]);
    return this.script.compare(left, random.pick(COMPARISONS), right);
  }

  private probes(count: number): Code {
    const { random } = this.script;
    return random.several(count, count, () => {
      const recent = this.claims.slice(-4);
      const isClaimed = recent.length > 0 && random.chance(0.75);
      const [left, right] = isClaimed ? random.pick(recent) : random.distinct(this.terms, 2);
      return this.script.probe(left, right);
    });
  }

  private linear(): string {
    const { random } = this.script;
    const [one, other] = random.distinct(this.terms, 2);
    return random.weighted([
      [4, one],
      [5, plus(one, random.pick([1, 1, -1, 2]))],
      [2, `${one} + ${other}`],
      [2, `${one} - ${other}`],
      [1, `2 * ${one}`],
      [1, `3 - ${one}`],
      [1, `${random.between(0, 2)}`],
      [0.5, this.script.input()],
    ]);
  }

  private place(): string {
    return this.script.random.pick(this.places);
  }

  private term(): string {
    return this.script.random.pick(this.terms);
  }
}
