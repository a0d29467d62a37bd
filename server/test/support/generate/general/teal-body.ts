// The statements of random Teal programs, and their annotations, which are not always true.

import { Body } from "./body";
import { INT, variable, withoutNull } from "./model";
import type { ClassType, Place, Plan, Signature, Slot, Type } from "./model";
import { type Weighted, when } from "../random";
import { TealExpressions, typeText } from "./teal-expressions";

export class TealBody extends Body {
  constructor(plan: Plan, signature: Signature, owner?: ClassType) {
    super(plan, new TealExpressions(plan, signature.rank, owner), signature);
  }

  write(): string[] {
    const { plan, random, signature, expressions } = this;
    const isMethod = expressions.scope.length > 0;
    const parameters = this.parameters().map((slot) => annotated(plan, slot, true));
    const name = `${signature.name}(${parameters.join(", ")})`;
    const header = `fun ${annotated(plan, { name, type: signature.result }, true)}`;
    if (isMethod && expressions.slips() && random.chance(0.3)) return [`${header};`];

    if (signature.name === "main") this.assignGlobals();
    expressions.scope.push(...plan.globals.map((global) => variable(global, { weight: 1.5 })));
    if (signature.name === "main") this.fill(random.between(2, 4), random.between(12, 26));
    else if (isMethod) this.fill(0, random.between(0, 1));
    else this.fill(random.between(0, 2), random.between(0, 6));

    if (this.lines.length === 0) return [`${header} = return ${this.result()};`];
    const fallsOff = signature.result.kind === "maybe" ? random.chance(0.15) : expressions.slips();
    if (!fallsOff) this.leave();
    else if (random.chance(0.7)) this.conditional(expressions.condition(0), () => this.leave());
    return [`${header} = {`, ...this.lines, "}"];
  }

  /** The fields of a class's body, and perhaps a call on the object that is being built. */
  writeConstructor(fields: readonly Slot[]): string[] {
    const { expressions, random } = this;
    for (const field of fields) {
      const value = random.pick(["", "", " := null", " := self"]);
      this.line(`var ${annotated(this.plan, field, false)}${value};`);
    }
    const method = expressions.callable(({ needs }) => needs.length === 0);
    if (method) this.line(`${expressions.call(method, 0)};`);
    return this.lines;
  }

  assignment(target: string, value: string): string {
    return `${target} := ${value};`;
  }

  nullTest(answerForNull: boolean): string {
    const name = answerForNull ? "is_null" : "is_set";
    const [yes, no] = answerForNull ? [1, 0] : [0, 1];
    const bodies = [
      [`fun ${name}(v) = return v ${answerForNull ? "==" : "!="} null;`],
      [
        `fun ${name}(v) = {`,
        "  if v == null {",
        `    return ${yes};`,
        "  }",
        `  return ${no};`,
        "}",
      ],
    ];
    this.plan.helpers.set(name, this.random.pick(bodies));
    return name;
  }

  leave(): void {
    this.line(`return ${this.result()};`);
  }

  protected header(keyword: string, condition: string): string {
    return `${keyword} ${condition}`;
  }

  protected declare(slot: Slot, value: string | undefined): void {
    const qualified = slot.type === INT && this.random.chance(0.03);
    const binding = qualified
      ? `${slot.name} : ${this.qualifier()} int`
      : annotated(this.plan, slot, value !== undefined);
    this.line(value === undefined ? `var ${binding};` : `var ${binding} := ${value};`);
  }

  protected show(): string {
    return `print(${this.expressions.value(this.random.pick(this.plan.types))});`;
  }

  protected ownStatements(mayNest: boolean): Weighted<() => void>[] {
    const { expressions } = this;
    const array = expressions.place(({ type }) => withoutNull(type).kind === "array");
    const overArray = (write: (array: Place) => void) => (): void => {
      const type = withoutNull(array!.type);
      this.guarded(
        () => expressions.read(array!, type),
        () => write({ ...array!, type, needs: [] }),
      );
    };
    const returnEarly = (condition: string): void =>
      this.conditional(condition, () => this.leave());
    return [
      [when(mayNest && array, 1.5), overArray((one) => this.forLoop(one))],
      [when(mayNest && array, 2.5), overArray((one) => this.indexLoop(one))],
      [
        when(this.signature.name !== "main", 1.5),
        () => this.guarded(() => expressions.condition(), returnEarly),
      ],
    ];
  }

  private assignGlobals(): void {
    const { expressions } = this;
    for (const { name, type } of this.plan.globals) {
      if (type.kind === "maybe" ? this.random.chance(0.5) : expressions.slips()) continue;
      this.line(this.assignment(name, expressions.fresh(withoutNull(type), 0)));
    }
  }

  private forLoop(array: Place): void {
    const element = { name: this.newName("e"), type: elementOf(array.type) };
    this.line(`for ${annotated(this.plan, element, true)} in ${array.text} {`);
    this.nested(() => this.block(), [variable(element, { weight: 8 })]);
    this.line("}");
  }

  /** The usual loop over the indices, in either direction, and now and then off by one. */
  private indexLoop(array: Place): void {
    const { expressions, random } = this;
    const measured = `array_length(${array.text})`;
    const length = random.chance(0.25) ? this.local("len", INT, measured).text : measured;
    const upward = random.chance(0.75);
    const offByOne = expressions.slips();
    const counter = this.local("i", INT, upward ? "0" : offByOne ? length : `${length} - 1`);
    const i = counter.text;
    const below = offByOne ? [`${i} <= ${length}`] : [`${i} < ${length}`, `${length} > ${i}`];
    const type = elementOf(array.type);
    const element = variable({ name: `${array.text}[${i}]`, type }, { weight: 8 });
    const fill = (): string =>
      this.assignment(element.text, expressions.fresh(withoutNull(type), 1));

    this.loop(
      upward ? random.pick(below) : `${i} >= 0`,
      [{ ...counter, writable: false }, element],
      () => {
        if (random.chance(0.4)) this.guarded(fill);
        else this.block();
        this.line(this.assignment(i, `${i} ${upward ? "+" : "-"} 1`));
      },
    );
  }

  private qualifier(): string {
    this.plan.helpers.set("Above", [
      "qualifier Above(floor : int) <: Qualifier[int] = {",
      "  fun check(value) = assert value > floor;",
      "}",
    ]);
    return `Above(${this.random.pick([-100, -5, -1])})`;
  }
}

/** The slot's name, perhaps with a type. `nonnull` is only legal where a value is bound at once. */
export function annotated(plan: Plan, { name, type }: Slot, mayBeNonnull: boolean): string {
  const { random, sloppiness } = plan;
  const nonnullWeight = type.kind === "maybe" ? sloppiness : 1.5;
  return random.weighted([
    [6, name],
    [3, `${name} : ${typeText(type)}`],
    [when(mayBeNonnull, nonnullWeight), `${name} : nonnull ${typeText(type)}`],
    [0.3, `${name} : ${random.pick(["any", "int", "string"])}`],
  ]);
}

function elementOf(type: Type): Type {
  if (type.kind !== "array") throw new Error("only an array has elements");
  return type.of;
}
