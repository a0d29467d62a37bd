// Random expressions of a wanted type. Each records what it needs in order not to fail, so that
// its statement can be guarded.

import { EXTREME_INTEGERS, fits, INT, needsToUse, withoutNull } from "./model";
import type { Need, Place, Plan, Signature, Type } from "./model";
import { type Random, when } from "../random";

/** A function, a function pointer, or a method with its receiver. */
export interface Callable extends Omit<Signature, "name" | "rank"> {
  readonly text: string;
  readonly needs: readonly Need[];
  readonly weight: number;
}

const LONGEST_PATH = 3;

export abstract class Expressions {
  readonly scope: Place[] = [];
  protected readonly random: Random;
  private needs: Need[] = [];
  /** Only places that need no guard are on offer. */
  private cautious = false;

  constructor(
    protected readonly plan: Plan,
    protected readonly rank: number,
  ) {
    this.random = plan.random;
  }

  /** A literal, an operation or an allocation: a value that is never null. */
  abstract fresh(type: Type, depth: number): string;
  abstract not(condition: string): string;
  abstract and(left: string, right: string): string;
  abstract or(left: string, right: string): string;
  /** The places one step further: a pointee, the fields, an element. */
  abstract partsOf(place: Place): Place[];
  protected abstract callablesAt(place: Place): Callable[];
  protected abstract readonly comparisons: readonly string[];

  /** Builds some text, and tells what that needs. */
  tracked(build: () => string): { text: string; needs: Need[] } {
    const outer = this.needs;
    const needs: Need[] = (this.needs = []);
    const text = build();
    this.needs = outer;
    return { text, needs };
  }

  /** For where no guard can stand: tries a few times for text that needs none. */
  unguarded(build: () => string): string {
    this.cautious = !this.slips();
    let built = this.tracked(build);
    for (let attempt = 0; this.cautious && built.needs.length > 0 && attempt < 20; attempt++) {
      built = this.tracked(build);
    }
    this.cautious = false;
    return built.text;
  }

  slips(): boolean {
    return this.random.chance(this.plan.sloppiness);
  }

  value(type: Type, depth = 2): string {
    const place = this.place((candidate) => fits(candidate.type, type));
    const callable = depth > 0 ? this.callable(({ result }) => fits(result, type)) : undefined;
    const nullable = type.kind === "maybe";
    const mayMislead = callable?.result.kind === "maybe" && !nullable;
    return this.random.oneOf([
      [when(place, 6), () => this.read(place!, type)],
      [when(nullable, 1.5), () => "null"],
      [when(callable && (!mayMislead || this.slips()), 3), () => this.call(callable!, depth)],
      [when(depth >= 0 || !nullable, 4), () => this.fresh(withoutNull(type), depth)],
    ]);
  }

  condition(depth = 1): string {
    const nullable = this.place(({ type }) => type.kind === "maybe");
    const reference = this.place(({ type }) => withoutNull(type) !== INT);
    const equality = this.random.pick(["==", "!="]);
    return this.random.oneOf([
      [8, () => this.comparison(depth)],
      [1, () => this.value(INT, depth)],
      [when(nullable, 2), () => `${this.mention(nullable!)} ${equality} null`],
      [
        when(reference, 1),
        () => `${this.mention(reference!)} ${equality} ${this.peer(reference!)}`,
      ],
      [when(depth > 0, 1), () => this.not(this.condition(0))],
      [when(depth > 0, 1), () => this.and(this.condition(0), this.condition(0))],
      [when(depth > 0, 1), () => this.or(this.condition(0), this.condition(0))],
    ]);
  }

  /** `first` stands in for the first argument. */
  call(callable: Callable, depth: number, first?: string): string {
    this.need(...callable.needs);
    const { parameters } = callable;
    const fuel = first ?? (callable.recursive ? this.smallCount() : undefined);
    const actuals = fuel === undefined ? [] : [fuel];
    for (const type of parameters.slice(actuals.length)) {
      const repeats = type === parameters[actuals.length - 1] && this.random.chance(0.4);
      actuals.push(repeats ? actuals[actuals.length - 1] : this.value(type, depth - 1));
    }
    return this.invocation(callable.text, actuals);
  }

  callable(suits: (callable: Callable) => boolean = () => true): Callable | undefined {
    const direct = this.plan.functions.filter(({ rank }) => rank < this.rank).map(directly);
    const indirect = this.places().flatMap((place) => this.callablesAt(place));
    return this.choose([...direct, ...indirect].filter(suits));
  }

  place(suits: (place: Place) => boolean): Place | undefined {
    return this.choose(this.places().filter(suits));
  }

  /** The place's text, where null does no harm. */
  mention(place: Place): string {
    this.need(...place.needs);
    return place.text;
  }

  read(place: Place, wanted: Type): string {
    this.need(...(wanted.kind === "maybe" ? place.needs : needsToUse(place)));
    return place.text;
  }

  /** How often to loop or to recurse. */
  smallCount(): string {
    const count = this.choose(this.scope.filter(({ type }) => type === INT));
    return count && this.random.chance(0.25) ? count.text : String(this.random.between(1, 4));
  }

  literal(): string {
    if (this.random.chance(this.plan.extremeness)) return this.random.pick(EXTREME_INTEGERS);
    return String(this.random.pick([0, 0, 1, 1, 1, 2, 2, 3, 4, 5, 7, 10, 100, -1, -1, -3]));
  }

  protected arithmetic(depth: number, divisions: readonly string[]): string {
    const left = this.operand(depth - 1);
    if (this.random.chance(0.75)) {
      return `${left} ${this.random.pick(["+", "+", "-", "-", "*"])} ${this.operand(depth - 1)}`;
    }
    const operator = this.random.pick(divisions);
    const place = this.place(({ type }) => type === INT);
    if (!place || this.random.chance(0.4)) {
      const divisors = operator === "%" ? [1, 2, 3, 10] : [1, 2, 3, 10, -1, -2];
      return `${left} ${operator} ${this.slips() ? this.operand(1) : this.random.pick(divisors)}`;
    }
    const kind = operator === "%" ? "positive" : "non-zero";
    this.need(...place.needs);
    if (this.random.chance(0.85)) this.need({ kind, place });
    return `${left} ${operator} ${place.text}`;
  }

  protected invocation(callee: string, actuals: readonly string[]): string {
    return `${callee}(${actuals.join(", ")})`;
  }

  protected need(...needs: readonly Need[]): void {
    this.needs.push(...needs);
  }

  protected choose<Option extends { weight: number }>(options: Option[]): Option | undefined {
    if (options.length === 0) return undefined;
    return this.random.weighted(options.map((option) => [option.weight, option]));
  }

  private comparison(depth: number): string {
    const place = this.place(({ type }) => fits(type, INT));
    const left = place && this.random.chance(0.8) ? this.read(place, INT) : this.operand(depth);
    const right = this.random.chance(0.6) ? this.literal() : this.operand(0);
    const operator = this.random.pick(this.comparisons);
    return this.random.chance(0.8)
      ? `${left} ${operator} ${right}`
      : `${right} ${operator} ${left}`;
  }

  /** Something that the place can be compared with, which may be itself. */
  private peer(place: Place): string {
    return this.mention(this.place(({ type }) => fits(type, place.type)) ?? place);
  }

  private operand(depth: number): string {
    return parenthesized(this.value(INT, depth));
  }

  private places(): Place[] {
    let level = this.scope;
    const places = [...level];
    for (let length = 0; length < LONGEST_PATH; length++) {
      level = level.flatMap((place) => this.partsOf(place));
      places.push(...level);
    }
    return this.cautious ? places.filter(({ needs }) => needs.length === 0) : places;
  }
}

export function directly(signature: Signature): Callable {
  return { ...signature, text: signature.name, needs: [], weight: 1 };
}

/** A place inside another. The more guards it takes to get there, the less it is chosen. */
export function partOf(whole: Place, text: string, type: Type): Place {
  const weight = whole.weight * (whole.type.kind === "maybe" ? 0.5 : 0.8);
  return { text, type, needs: needsToUse(whole), writable: true, weight };
}

/** Every operator is written with spaces around it, so text without a space is an atom. */
export function parenthesized(text: string): string {
  return text.includes(" ") ? `(${text})` : text;
}
