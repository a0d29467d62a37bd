// The expressions of random Teal programs.

import { type Callable, Expressions, parenthesized, partOf } from "./expressions";
import { fits, INT, needsToUse, STRING, variable, withoutNull } from "./model";
import type { ClassType, Need, Place, Plan, Type } from "./model";
import { when } from "../random";

/** Slips that nearly always end the run are this much rarer than others. */
const FATAL = 0.06;

export class TealExpressions extends Expressions {
  protected readonly comparisons = [">", "<", "<=", ">=", "==", "!="];

  constructor(plan: Plan, rank: number, owner?: ClassType) {
    super(plan, rank);
    if (owner) this.scope.push(variable({ name: "self", type: owner }, { writable: false }));
  }

  override value(type: Type, depth = 2): string {
    const { random } = this;
    if (depth >= 0 && this.slips() && random.chance(FATAL)) {
      return this.fresh(withoutNull(random.pick([STRING, ...this.plan.types])), 0);
    }
    const value = super.value(type, depth);
    if (!random.chance(0.02)) return value;
    return `(${value} : ${type.kind === "maybe" && !this.slips() ? "" : "nonnull "}${typeText(type)})`;
  }

  fresh(type: Type, depth: number): string {
    switch (type.kind) {
      case "string":
        return this.string(depth);
      case "array":
        return this.array(type.of, depth);
      case "class": {
        const open = this.plan.classes.filter((one) => one.rank < 0 || one.rank < this.rank);
        const { name, parameters } = this.random.pick(open.filter((one) => fits(one, type)));
        const actuals = parameters.map((parameter) => this.value(parameter.type, depth - 1));
        return this.invocation(`new ${name}`, actuals);
      }
      default:
        return this.integer(depth);
    }
  }

  not(condition: string): string {
    return `not ${parenthesized(condition)}`;
  }

  and(left: string, right: string): string {
    return `${belowAnd(left)} and ${belowAnd(right)}`;
  }

  or(left: string, right: string): string {
    return `${left} or ${right}`;
  }

  partsOf(place: Place): Place[] {
    const type = withoutNull(place.type);
    if (type.kind === "array") return [this.element(place, type.of)];
    if (type.kind !== "class") return [];
    const fields = [...type.parameters, ...type.fields];
    return fields.map(({ name, type }) => partOf(place, this.member(place, name), type));
  }

  protected callablesAt(place: Place): Callable[] {
    const type = withoutNull(place.type);
    if (type.kind !== "class") return [];
    return type.methods
      .filter(({ rank }) => rank < this.rank)
      .map((method) => {
        const text = this.member(place, method.name);
        return { ...method, text, needs: needsToUse(place), weight: 2 * place.weight };
      });
  }

  protected override invocation(callee: string, actuals: readonly string[]): string {
    const miscounts = this.slips() && this.random.chance(FATAL);
    return super.invocation(callee, miscounts ? [...actuals, "0"] : actuals);
  }

  private member(object: Place, name: string): string {
    return object.text === "self" && this.random.chance(0.6) ? name : `${object.text}.${name}`;
  }

  /** Most arrays have two elements or more, so the first two are used without a test. */
  private element(array: Place, type: Type): Place {
    const index = this.choose(this.scope.filter((place) => place.type === INT));
    if (!index || this.random.chance(0.6)) {
      const position = this.slips() ? this.random.between(-1, 3) : this.random.between(0, 1);
      return partOf(array, `${array.text}[${position}]`, type);
    }
    const element = partOf(array, `${array.text}[${index.text}]`, type);
    const inBounds: Need = { kind: "in-bounds", place: index, array: array.text };
    return { ...element, needs: [...element.needs, inBounds] };
  }

  private integer(depth: number): string {
    const array = this.place(({ type }) => withoutNull(type).kind === "array");
    const string = this.place(({ type }) => fits(type, STRING));
    return this.random.oneOf([
      [5, () => this.literal()],
      [0.7, () => "string_to_int(read())"],
      [0.03, () => "time()"],
      [when(array, 1), () => `array_length(${this.read(array!, withoutNull(array!.type))})`],
      [when(string, 0.5), () => `can_convert_to_int(${this.read(string!, STRING)})`],
      [when(string, this.plan.sloppiness), () => `string_to_int(${this.read(string!, STRING)})`],
      [when(depth > 0, 6), () => this.arithmetic(depth, ["/", "%"])],
      [when(depth > 1, 0.5), () => this.condition(0)],
    ]);
  }

  private string(depth: number): string {
    const part = (): string => this.value(STRING, depth - 1);
    return this.random.oneOf([
      [4, () => this.random.pick(['""', '"a"', '"b"', '"12"', '"-7"'])],
      [1, () => "read()"],
      [when(depth > 0, 2), () => `concat(${part()}, ${part()})`],
      [when(depth > 0, 2), () => `int_to_string(${this.value(INT, depth - 1)})`],
    ]);
  }

  /** The elements of `new array` are null, which only some element types expect. */
  private array(of: Type, depth: number): string {
    const { random } = this;
    if (of.kind === "maybe" ? random.chance(0.5) : this.slips()) {
      const length = this.slips() ? this.value(INT, 0) : random.between(2, 4);
      return `new array[${random.chance(0.15) ? "nonnull " : ""}${typeText(of)}](${length})`;
    }
    const elements = random.several(this.slips() ? 0 : 2, 3, () => this.value(of, depth - 1));
    return `[${elements.join(", ")}]`;
  }
}

export function typeText(annotated: Type): string {
  const type = withoutNull(annotated);
  if (type.kind === "array") return `array[${typeText(type.of)}]`;
  return type.kind === "class" ? type.name : type.kind;
}

function belowAnd(condition: string): string {
  return condition.includes(" or ") ? `(${condition})` : condition;
}
