// Random statements, as far as both languages have them.

import { directly, type Expressions } from "./expressions";
import { guard } from "./guards";
import { fits, INT, variable, withoutNull } from "./model";
import type { Need, Place, Plan, Signature, Slot, Type } from "./model";
import { type Random, type Weighted, when } from "../random";

const DEEPEST_NESTING = 3;
const MOST_GUARDS = 2;

export abstract class Body {
  readonly random: Random;
  protected readonly lines: string[] = [];
  private nesting = 0;
  private names = 0;

  constructor(
    readonly plan: Plan,
    readonly expressions: Expressions,
    protected readonly signature: Signature,
  ) {
    this.random = plan.random;
  }

  abstract assignment(target: string, value: string): string;
  /** The name of a function that tells whether its argument is null, or whether it is not. */
  abstract nullTest(answerForNull: boolean): string;
  /** A statement after which this body does not go on. */
  abstract leave(): void;
  protected abstract header(keyword: "if" | "while", condition: string): string;
  protected abstract declare(slot: Slot, value: string | undefined): void;
  protected abstract show(): string;
  protected abstract ownStatements(mayNest: boolean): Weighted<() => void>[];

  line(text: string): void {
    this.lines.push("  ".repeat(this.nesting + 1) + text);
  }

  conditional(condition: string, whenTrue: () => void, whenFalse?: () => void): void {
    this.line(`${this.header("if", condition)} {`);
    this.nested(whenTrue);
    if (whenFalse) {
      this.line("} else {");
      this.nested(whenFalse);
    }
    this.line("}");
  }

  /** Declares a variable. It is not in scope for random statements unless the caller adds it. */
  local(prefix: string, type: Type, value: string | undefined): Place {
    const slot = { name: this.newName(prefix), type };
    this.declare(slot, value);
    return variable(slot);
  }

  /** One line that changes something: often just what a guard has tested. */
  disturb(tested: Place): void {
    const { expressions } = this;
    const alias = expressions.place(({ type, writable }) => writable && fits(type, tested.type));
    const callable = expressions.callable();
    const statement = (): string =>
      this.random.oneOf([
        [when(alias, 2), () => this.assign(alias!)],
        [when(callable, 2), () => `${expressions.call(callable!, 1)};`],
        [1, () => this.simpleStatement()],
      ]);
    this.line(expressions.unguarded(statement));
  }

  /** Declares some variables, and then writes about so many lines. */
  protected fill(variables: number, length: number): void {
    const { expressions, random } = this;
    for (let count = 0; count < variables; count++) this.initializedVariable();
    if (this.signature.recursive) {
      if (random.chance(0.4)) this.statement();
      this.recursion(expressions.scope.find(({ text }) => text === "n")!);
    }
    if (this.signature.name === "main") this.callFunctions();
    while (this.lines.length < length) this.statement();
  }

  protected parameters(): Slot[] {
    const { parameters, recursive } = this.signature;
    return parameters.map((type, index) => {
      const isFuel = recursive && index === 0;
      const slot = { name: isFuel ? "n" : "abc"[index], type };
      this.expressions.scope.push(variable(slot, { writable: !isFuel, weight: 2 }));
      return slot;
    });
  }

  protected result(): string {
    return this.expressions.unguarded(() => this.expressions.value(this.signature.result, 1));
  }

  protected newName(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  protected block(): void {
    this.random.several(1, 2, () => this.statement());
  }

  /** Writes a loop's or a conditional's body, with some more places in scope. */
  protected nested(write: () => void, places: readonly Place[] = []): void {
    const { scope } = this.expressions;
    const outer = scope.length;
    scope.push(...places);
    this.nesting++;
    write();
    this.nesting--;
    scope.length = outer;
  }

  protected loop(condition: string, places: readonly Place[], write: () => void): void {
    this.line(`${this.header("while", condition)} {`);
    this.nested(write, places);
    this.line("}");
  }

  /** Builds text, and lets `write` use it inside guards for what it needs. */
  protected guarded(build: () => string, write = (text: string): void => this.line(text)): void {
    let { text, needs } = this.expressions.tracked(build);
    for (let attempt = 0; distinct(needs).length > MOST_GUARDS && attempt < 5; attempt++) {
      ({ text, needs } = this.expressions.tracked(build));
    }
    guard(this, distinct(needs), () => write(text));
  }

  private statement(): void {
    const mayNest = this.nesting < DEEPEST_NESTING;
    const nullable = this.expressions.place(({ type, writable, needs }) => {
      return type.kind === "maybe" && writable && needs.length === 0;
    });
    const list = this.expressions.place((place) => this.linksOf(place).length > 0);
    this.random.oneOf([
      [16, () => this.guarded(() => this.simpleStatement())],
      [when(mayNest, 3), () => this.branch()],
      [when(mayNest, 2), () => this.countingLoop(() => this.block())],
      [when(mayNest && nullable, 1), () => this.correlatedBranches(nullable!)],
      [when(mayNest && list, 1), () => this.walk(list!)],
      [when(mayNest && list?.writable, 1), () => this.grow(list!)],
      ...this.ownStatements(mayNest),
    ]);
  }

  /** Left to chance, too many would never run. */
  private callFunctions(): void {
    for (const callee of this.plan.functions.filter(({ rank }) => rank > 0)) {
      if (this.random.chance(0.4)) this.statement();
      if (this.random.chance(0.2)) continue;
      this.guarded(() => this.keep(callee.result, this.expressions.call(directly(callee), 2)));
    }
  }

  private simpleStatement(): string {
    const { expressions } = this;
    const target = expressions.place(({ writable }) => writable);
    const callable = expressions.callable();
    return this.random.oneOf([
      [when(target, 10), () => this.assign(target!)],
      [
        when(callable, this.signature.name === "main" ? 6 : 3),
        () => this.keep(callable!.result, expressions.call(callable!, 2)),
      ],
      [3, () => this.show()],
      [this.plan.sloppiness, () => `assert ${expressions.condition()};`],
    ]);
  }

  private assign(target: Place): string {
    const { expressions } = this;
    const left = expressions.mention(target);
    const value = expressions.value(target.type);
    const other = value === left ? expressions.fresh(withoutNull(target.type), 1) : value;
    return this.assignment(left, other);
  }

  /** A call's statement, which mostly stores the result. */
  private keep(result: Type, call: string): string {
    const target = this.expressions.place(({ type, writable }) => {
      return writable && fits(result, type) && (type.kind === "maybe" || result.kind !== "maybe");
    });
    if (!target || this.random.chance(0.25)) return `${call};`;
    return this.assignment(this.expressions.mention(target), call);
  }

  private initializedVariable(): void {
    const { expressions, random } = this;
    const type = random.pick(this.plan.types);
    const value = expressions.unguarded(() => expressions.value(type));
    const postponed = expressions.slips() && random.chance(0.5);
    const place = this.local(PREFIXES[withoutNull(type).kind], type, postponed ? undefined : value);
    if (postponed && random.chance(0.7)) {
      const condition = expressions.unguarded(() => expressions.condition());
      this.conditional(condition, () => this.line(this.assignment(place.text, value)));
    }
    expressions.scope.push(place);
  }

  private branch(): void {
    const otherwise = this.random.chance(0.4) ? (): void => this.block() : undefined;
    this.guarded(
      () => this.expressions.condition(),
      (condition) => this.conditional(condition, () => this.block(), otherwise),
    );
  }

  private countingLoop(write: () => void): void {
    const { random } = this;
    const count = this.expressions.smallCount();
    const upward = random.chance(0.7);
    const counter = this.local("i", INT, upward ? random.pick(["0", "0", "0", "1", "-2"]) : count);
    const i = counter.text;
    const tests = upward ? [`${i} < ${count}`, `${count} > ${i}`] : [`${i} > 0`, `0 < ${i}`];
    this.loop(random.pick(tests), [{ ...counter, writable: false, weight: 2 }], () => {
      write();
      this.line(this.assignment(i, `${i} ${upward ? "+" : "-"} ${random.pick([1, 1, 1, 2])}`));
    });
  }

  /** The place is filled under a condition, and used where that condition holds again. */
  private correlatedBranches(place: Place): void {
    const { expressions, random } = this;
    const type = withoutNull(place.type);
    const test = expressions.unguarded(() => expressions.condition(0));
    const condition = random.chance(0.5) ? test : this.local("ok", INT, test).text;
    const value = expressions.unguarded(() => expressions.fresh(type, 0));
    this.line(this.assignment(place.text, "null"));
    this.conditional(condition, () => this.line(this.assignment(place.text, value)));
    if (random.chance(0.4)) this.disturb(random.pick(expressions.scope));
    this.conditional(condition, () => this.favoring({ ...place, type }, () => this.statement()));
  }

  /** Follows the links of a list or a tree. A cycle makes it endless, unless it counts too. */
  private walk(start: Place): void {
    const { expressions, random } = this;
    this.guarded(
      () => expressions.mention(start),
      (first) => {
        const cursor = this.local("at", { kind: "maybe", of: withoutNull(start.type) }, first);
        const node = { ...cursor, type: withoutNull(start.type), writable: false };
        const goOn = random.pick([`${node.text} != null`, expressions.not(`null == ${node.text}`)]);
        const steps = random.chance(0.6) ? this.local("i", INT, "0").text : undefined;
        this.loop(steps ? expressions.and(goOn, `${steps} < 5`) : goOn, [], () => {
          this.favoring(node, () => this.statement());
          this.line(this.assignment(node.text, random.pick(this.linksOf(node)).text));
          if (steps) this.line(this.assignment(steps, `${steps} + 1`));
        });
      },
    );
  }

  /** Allocates in a loop, mostly linking each node to the one before. */
  private grow(head: Place): void {
    const { expressions } = this;
    const prepend = (): string =>
      this.assignment(expressions.mention(head), expressions.fresh(withoutNull(head.type), 1));
    this.countingLoop(() => this.favoring(head, () => this.guarded(prepend)));
  }

  private recursion(fuel: Place): void {
    const { expressions, random, signature } = this;
    const group = this.plan.functions.filter(({ rank }) => rank === signature.rank);
    const recurse = (): string => {
      const callee = random.pick(group);
      return this.keep(callee.result, expressions.call(directly(callee), 2, `${fuel.text} - 1`));
    };
    this.conditional(random.pick([`${fuel.text} > 0`, `0 < ${fuel.text}`]), () => {
      random.several(1, random.chance(0.25) ? 2 : 1, () => this.guarded(recurse));
      if (random.chance(0.4)) this.statement();
    });
  }

  private favoring(place: Place, write: () => void): void {
    const { scope } = this.expressions;
    const position = scope.push({ ...place, weight: 12 }) - 1;
    write();
    scope.splice(position, 1);
  }

  /** The fields by which a node leads to another of its kind. */
  private linksOf(node: Place): Place[] {
    const parts = this.expressions.partsOf(node);
    const isPointer = withoutNull(node.type).kind === "pointer";
    const fields = isPointer ? parts.flatMap((part) => this.expressions.partsOf(part)) : parts;
    return fields.filter(({ type }) => withoutNull(type) === withoutNull(node.type));
  }
}

const PREFIXES: Record<Type["kind"], string> = {
  int: "x",
  string: "s",
  maybe: "m",
  pointer: "p",
  array: "xs",
  record: "r",
  function: "h",
  class: "o",
};

function distinct(needs: readonly Need[]): Need[] {
  const keyOf = (need: Need): string =>
    `${need.kind} ${need.place.text} ${"array" in need ? need.array : ""}`;
  return [...new Map(needs.map((need) => [keyOf(need), need])).values()];
}
