// A small value that says what state other values are in: a returned status, a flag, a state
// variable, a record's tag. A slip breaks the link between the two.

import { when } from "../random";
import type { Code, Script } from "./script";

/** What goes with one tag. */
interface Case {
  readonly tag: string;
  readonly number: number;
  readonly hasItem: boolean;
}

/** Where a tag and its payload are kept. */
interface Slots {
  readonly tag: string;
  readonly number: string;
  readonly item: string;
}

export function statuses(script: Script): void {
  const { random } = script;
  const count = random.pick([2, 2, 3, 3, 4, 6, 10]);
  const tags = random.distinct([-2, -1, 0, 1, 2, 3, 4, 5, 7, 100], count).map(String);
  script.fun(
    "main",
    [],
    random.several(1, 2, () => `${tagged(script, tags)}();`),
  );
}

/** Declares a function that makes and tests these tags, and gives its name. */
export function tagged(script: Script, tags: readonly string[]): string {
  const { random } = script;
  const tagging = new Tagging(script, tags);
  const body = random.oneOf([
    [3, () => tagging.returned()],
    [1, () => tagging.flag()],
    [2, () => tagging.stateMachine()],
    [3, () => tagging.records()],
  ]);
  return script.fun(script.fresh("run"), [], body);
}

class Tagging {
  private readonly cases: readonly Case[];

  constructor(
    private readonly script: Script,
    tags: readonly string[],
  ) {
    const { random } = script;
    this.cases = tags.map((tag) => ({
      tag,
      number: random.between(0, 3),
      hasItem: random.chance(0.6),
    }));
  }

  /** The status is the result, and the payload is left in an object. */
  returned(): Code {
    const { script } = this;
    const { random } = script;
    const slots = { ...this.fieldsOf("out"), tag: "status" };
    let producer = script.fun(
      script.fresh("produce"),
      ["out"],
      [script.let("status"), this.choose(slots)],
      "status",
    );
    if (random.chance(0.4)) {
      const retry = script.if(
        this.test("status", random.pick(this.cases)),
        script.nearly(script.set("status", `${producer}(out)`), `${producer}(out);`),
      );
      producer = script.fun(
        script.fresh("retry"),
        ["out"],
        [script.let("status", `${producer}(out)`), retry],
        "status",
      );
    }
    return [
      script.let("out", this.record(this.cases[0])),
      script.let("other", script.nearly(this.record(this.cases[0]), "out")),
      script.times(3, () => [
        script.let("status", `${producer}(out)`),
        random.chance(0.4) && `${producer}(other);`,
        this.consume(slots),
      ]),
    ];
  }

  flag(): Code {
    const { script } = this;
    const [slots, declarations] = this.variables();
    const tested = script.random.pick(this.cases);
    return [
      declarations,
      this.choose(slots),
      script.let("flag", this.test(slots.tag, tested)),
      script.slips() && this.choose(slots),
      script.if(
        script.random.pick(["flag", "flag == 1"]),
        this.use(slots, tested),
        this.consume(slots),
      ),
    ];
  }

  stateMachine(): Code {
    const { script } = this;
    const [slots, declarations] = this.variables();
    const moves = (one: Case): Code =>
      script.sometimes(
        this.enter(slots, script.random.pick(this.cases)),
        script.random.chance(0.5) && this.enter(slots, one),
      );
    const round = () =>
      this.cases
        .slice(0, 5)
        .map((one) => script.if(this.test(slots.tag, one), [this.use(slots, one), moves(one)]));
    return [
      declarations,
      this.enter(slots, this.cases[0]),
      script.times(5, round),
      this.consume(slots),
    ];
  }

  /** A list of tagged records, from one allocation site or from one for each tag. */
  records(): Code {
    const { script } = this;
    const { random } = script;
    const slots = this.fieldsOf("at");
    const separately = () => this.oneOf((one) => script.set("list", this.record(one, "list")));
    const together = () => [
      script.set("at", this.record(this.cases[0], "list")),
      this.choose(slots),
      script.set("list", "at"),
    ];
    const retag = script.set(script.field("list", "tag"), random.pick(this.cases).tag);
    const visit = [
      this.consume(slots),
      random.chance(0.2) && [this.enter(slots, random.pick(this.cases)), this.consume(slots)],
      script.set("at", script.field("at", "next")),
    ];
    return [
      script.let("list", "null"),
      script.let("at", "null"),
      script.times(random.between(1, 4), random.pick([separately, together])),
      script.slips() && retag,
      script.times(2, () => [script.set("at", "list"), script.while("at != null", visit)]),
    ];
  }

  private variables(): [Slots, Code] {
    const { script } = this;
    const slots = {
      tag: script.fresh("state"),
      number: script.fresh("number"),
      item: script.fresh("item"),
    };
    const names = Object.values(slots);
    const where = script.random.weighted([
      [2, "locals"],
      [1, "fields"],
      [when(script.isTeal, 1), "globals"],
    ]);
    if (where === "fields")
      return [this.fieldsOf("own"), script.let("own", this.record(this.cases[0]))];
    if (where === "globals") names.forEach((name) => script.global(name));
    const declarations = where === "locals" && names.map((name) => script.let(name));
    return [slots, [declarations, script.set(slots.number, 0), script.set(slots.item, "null")]];
  }

  private fieldsOf(object: string): Slots {
    const field = (name: string) => this.script.field(object, name);
    return { tag: field("tag"), number: field("number"), item: field("item") };
  }

  private record(one: Case, next = "null"): string {
    return this.script.new("Tagged", {
      tag: one.tag,
      number: one.number,
      item: this.itemOf(one),
      next,
    });
  }

  private itemOf({ hasItem }: Case): string {
    return hasItem && !this.script.slips() ? this.script.new("Item", { value: 1 }) : "null";
  }

  private enter(slots: Slots, one: Case): Code {
    const { script } = this;
    const payload = [
      script.set(slots.number, one.number),
      script.set(slots.item, this.itemOf(one)),
    ];
    const parts = [script.set(slots.tag, one.tag), ...payload.filter(() => !script.slips())];
    return script.random.distinct(parts, parts.length);
  }

  private choose(slots: Slots): Code {
    return this.oneOf((one) => this.enter(slots, one));
  }

  private oneOf(write: (one: Case) => Code): Code {
    const { script } = this;
    const choice = script.fresh("choice");
    const [first, ...others] = this.cases.map(write);
    const chain = others.reduce(
      (rest, code, index) => script.if(`${choice} == ${index}`, code, rest),
      first,
    );
    return [script.let(choice, script.input()), chain];
  }

  private test(tag: string, one: Case): string {
    const { script } = this;
    const isNumber = !one.tag.startsWith('"');
    return script.random.weighted([
      [4, `${tag} == ${one.tag}`],
      [1, script.not(`${one.tag} != ${tag}`)],
      [when(isNumber && script.slips(), 4), script.compare(tag, ">=", one.tag)],
    ]);
  }

  /** Tests for some of the cases. What is left over is known only by elimination. */
  private consume(slots: Slots): Code {
    const { script } = this;
    const [last, ...tested] = script.random.distinct(this.cases, Math.min(4, this.cases.length));
    const rest = this.cases.length > 4 ? script.show(slots.number) : this.use(slots, last);
    return tested.reduce(
      (others, one) => script.if(this.test(slots.tag, one), this.use(slots, one), others),
      rest,
    );
  }

  private use({ number, item }: Slots, one: Case): Code {
    const { script } = this;
    const relies = script.random.chance(0.4);
    return [
      script.show(relies && one.number > 0 ? `12 / ${number}` : number),
      script.show(relies && one.hasItem ? script.field(item, "value") : `${item} == null`),
    ];
  }
}
