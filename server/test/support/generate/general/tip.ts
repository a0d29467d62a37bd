// Random well-typed TIP programs.

import { Body } from "./body";
import { type Callable, Expressions, parenthesized, partOf } from "./expressions";
import { INT, maybe, needsToUse, planFunctions, same, temperament } from "./model";
import { withoutNull } from "./model";
import type { Place, Plan, Signature, Slot, Type } from "./model";
import { type Random, type Weighted, when } from "../random";

export function generateTip(random: Random): string[] {
  const types = [INT, ...random.several(1, 2, () => random.pick(THEMES)()).flat()];
  const pointedAt = [...new Set(types)].flatMap((type, theme) => functionsOf(type, theme));
  const functions = [...pointedAt, ...planFunctions(random, types, 1, 3)];
  const helpers = new Map<string, readonly string[]>();
  const plan = {
    random,
    types,
    functions,
    classes: [],
    globals: [],
    helpers,
    ...temperament(random, 0.16),
  };

  const parameters = random.several(0, 2, () => INT);
  const main = { name: "main", parameters, result: INT, rank: Infinity };
  const bodies = [...functions, main].flatMap((signature) => new TipBody(plan, signature).write());
  return [...[...helpers.values()].flat(), ...bodies];
}

/** Families of types that belong together. A program uses one or two. */
const THEMES: readonly (() => Type[])[] = [
  function integers() {
    return [INT];
  },
  function pointers() {
    const cell = pointerTo(INT);
    return [cell, maybe(cell)];
  },
  function pointersToPointers() {
    const cell = pointerTo(INT);
    const outParameter = pointerTo(maybe(cell));
    return [cell, maybe(cell), maybe(cell), outParameter, outParameter, maybe(outParameter)];
  },
  function nestedRecords() {
    const cell = pointerTo(INT);
    const inner = record({ num: INT, ptr: maybe(cell) });
    const outer = record({ inner, count: INT });
    return [cell, inner, outer, pointerTo(inner), maybe(pointerTo(outer))];
  },
  function lists() {
    const list = linked("next");
    return [list, maybe(list), maybe(list), pointerTo(maybe(list))];
  },
  function trees() {
    const tree = linked("left", "right");
    return [tree, maybe(tree)];
  },
  function functionsOnIntegers() {
    const operation: Type = { kind: "function", parameters: [INT], result: INT };
    return [operation, pointerTo(operation), record({ run: operation, seed: INT })];
  },
  function functionsOnPointers() {
    const cell = maybe(pointerTo(INT));
    return [cell, { kind: "function", parameters: [cell], result: cell }];
  },
];

function pointerTo(to: Type): Type {
  return { kind: "pointer", to };
}

function record(fields: Record<string, Type>): Type {
  return { kind: "record", fields: Object.entries(fields).map(([name, type]) => ({ name, type })) };
}

function linked(...links: string[]): Type {
  const fields: Slot[] = [{ name: "val", type: INT }];
  const node = pointerTo({ kind: "record", fields });
  fields.push(...links.map((name) => ({ name, type: maybe(node) })));
  return node;
}

/** Two functions for a function type to hold. They have the lowest rank, so anything may call them. */
function functionsOf(type: Type, number: number): Signature[] {
  if (type.kind !== "function") return [];
  const { parameters, result } = type;
  return ["g", "k"].map((letter) => ({ name: `${letter}${number}`, parameters, result, rank: 0 }));
}

class TipBody extends Body {
  private readonly variables: string[] = [];

  constructor(plan: Plan, signature: Signature) {
    super(plan, new TipExpressions(plan, signature.rank), signature);
  }

  write(): string[] {
    const { random, signature } = this;
    const parameters = this.parameters().map(({ name }) => name);
    if (signature.name === "main") this.fill(random.between(3, 5), random.between(12, 28));
    else if (signature.rank === 0) this.fill(0, random.between(0, 1));
    else this.fill(random.between(0, 2), random.between(0, 7));
    this.line(`return ${this.leakedAddress() ?? this.result()};`);
    const declaration = this.variables.length > 0 ? [`  var ${this.variables.join(", ")};`] : [];
    return [`${signature.name}(${parameters.join(", ")}) {`, ...declaration, ...this.lines, "}"];
  }

  assignment(target: string, value: string): string {
    return `${target} = ${value};`;
  }

  nullTest(answerForNull: boolean): string {
    const [name, operator] = answerForNull ? ["isNull", "=="] : ["isSet", "!="];
    this.plan.helpers.set(name, [`${name}(p) poly {`, `  return p ${operator} null;`, "}"]);
    return name;
  }

  leave(): void {
    this.line(`error ${this.random.between(0, 3)};`);
  }

  protected header(keyword: string, condition: string): string {
    return `${keyword} (${condition})`;
  }

  protected declare({ name }: Slot, value: string | undefined): void {
    this.variables.push(name);
    if (value !== undefined) this.line(this.assignment(name, value));
  }

  protected show(): string {
    return `output ${this.expressions.value(INT)};`;
  }

  protected ownStatements(): Weighted<() => void>[] {
    const pointer = this.expressions.place(({ type, writable, needs }) => {
      return writable && needs.length === 0 && withoutNull(type).kind === "pointer";
    });
    return [[when(pointer, 1), () => this.allocateThenFill(pointer!)]];
  }

  /** Now and then a function returns the address of its own variable. */
  private leakedAddress(): string | undefined {
    const result = withoutNull(this.signature.result);
    if (result.kind !== "pointer" || !this.random.chance(0.12)) return undefined;
    const value = this.expressions.unguarded(() => this.expressions.value(result.to, 1));
    return `&${this.local("own", result.to, value).text}`;
  }

  private allocateThenFill(pointer: Place): void {
    const { expressions } = this;
    const [cell] = expressions.partsOf(pointer);
    const value = expressions.unguarded(() => expressions.fresh(withoutNull(cell.type), -1));
    this.line(this.assignment(pointer.text, this.random.pick(["malloc", "alloc"])));
    if (expressions.slips()) this.disturb(pointer);
    if (!expressions.slips()) this.line(this.assignment(cell.text, value));
  }
}

class TipExpressions extends Expressions {
  protected readonly comparisons = [">", ">", "<", "==", "!="];

  fresh(type: Type, depth: number): string {
    switch (type.kind) {
      case "pointer":
        return this.pointer(type.to, depth);
      case "record": {
        const fields = type.fields.map(
          ({ name, type }) => `${name}: ${this.value(type, depth - 1)}`,
        );
        return `{${fields.join(", ")}}`;
      }
      case "function": {
        const { functions } = this.plan;
        return this.random.pick(functions.filter((one) => one.parameters === type.parameters)).name;
      }
      default:
        return this.random.oneOf([
          [4, () => this.literal()],
          [1.5, () => "input"],
          [when(depth > 0, 6), () => this.arithmetic(depth, ["/"])],
          [when(depth > 1, 0.5), () => this.condition(0)],
        ]);
    }
  }

  not(condition: string): string {
    return this.random.chance(0.7) ? `!(${condition})` : `(${condition}) == 0`;
  }

  and(left: string, right: string): string {
    return `${parenthesized(left)} * ${parenthesized(right)}`;
  }

  or(left: string, right: string): string {
    return `${parenthesized(left)} + ${parenthesized(right)}`;
  }

  partsOf(place: Place): Place[] {
    const type = withoutNull(place.type);
    if (type.kind === "pointer") {
      const operand = place.text.includes(".") ? `(${place.text})` : place.text;
      return [partOf(place, `*${operand}`, type.to)];
    }
    if (type.kind !== "record") return [];
    return type.fields.map(({ name, type }) => partOf(place, `${chained(place)}.${name}`, type));
  }

  protected callablesAt(place: Place): Callable[] {
    const { type, weight } = place;
    if (type.kind !== "function") return [];
    return [{ ...type, text: chained(place), needs: needsToUse(place), weight: 2 * weight }];
  }

  /** An address taken in `main` never dangles; elsewhere it may, so it is rarer there. */
  private pointer(to: Type, depth: number): string {
    const place = this.place(({ type, writable }) => writable && same(type, to));
    const addressWeight = this.rank === Infinity ? 5 : 1.5 + 30 * this.plan.sloppiness;
    return this.random.oneOf([
      [4, () => `alloc ${this.value(to, to.kind === "record" ? depth : depth - 1)}`],
      [when(place, addressWeight), () => `&${this.mention(place!)}`],
      [this.plan.sloppiness, () => "malloc"],
    ]);
  }
}

/** The place as the start of a selection or a call, which bind tighter than `*`. */
function chained({ text }: Place): string {
  return text.startsWith("*") ? `(${text})` : text;
}
