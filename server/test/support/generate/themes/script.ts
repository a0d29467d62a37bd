// One themed program while it is written: its declarations, its slips, and the spelling of its
// language. Statements are plain values, so a theme reads like the programs that it makes.

import type { LanguageId } from "../../../../src/languages/compilation";
import type { Random } from "../random";

/** Lines, in any nesting. What is false is left out. */
export type Code = string | false | readonly Code[];

export type Comparison = "<" | "<=" | "==" | "!=" | ">=" | ">";

export const COMPARISONS: readonly Comparison[] = ["<", "<=", "==", "!=", ">=", ">"];

export class Script {
  readonly isTeal: boolean;
  private readonly sloppiness: number;
  private readonly declarations = new Map<string, Code>();
  private count = 0;

  constructor(
    language: LanguageId,
    readonly random: Random,
  ) {
    this.isTeal = language === "teal";
    this.sloppiness = random.pick([0, 0.04, 0.08, 0.16, 0.3]);
  }

  text(): string {
    let depth = 0;
    const lines = linesOf([...this.declarations.values()]).map((line) => {
      if (line.startsWith("}")) depth--;
      const indented = "  ".repeat(depth) + line;
      if (line.endsWith("{")) depth++;
      return indented;
    });
    return `${lines.join("\n")}\n`;
  }

  // Choices

  /** Whether to get something wrong. A wrong proof shows only on a program that is nearly right. */
  slips(): boolean {
    return this.random.chance(this.sloppiness);
  }

  nearly<Option>(right: Option, ...wrong: Option[]): Option {
    return this.slips() ? this.random.pick(wrong) : right;
  }

  fresh(prefix: string): string {
    return `${prefix}${this.count++}`;
  }

  // Declarations. Each gives its name.

  declare(name: string, code: Code): string {
    this.declarations.set(name, code);
    return name;
  }

  fun(name: string, parameters: readonly string[], body: Code, result = "0"): string {
    return this.declare(name, this.method(name, parameters, body, result));
  }

  /** Only for Teal. */
  global(name: string): string {
    return this.declare(name, `var ${name};`);
  }

  method(name: string, parameters: readonly string[], body: Code, result: string): Code {
    const head = `${name}(${parameters.join(", ")})`;
    return [this.isTeal ? `fun ${head} = {` : `${head} {`, body, `return ${result};`, "}"];
  }

  // Statements

  let(name: string, value?: string): Code {
    if (value === undefined) return `var ${name};`;
    return this.isTeal ? `var ${name} := ${value};` : [`var ${name};`, this.set(name, value)];
  }

  set(place: string, value: string | number): string {
    return `${place} ${this.isTeal ? ":=" : "="} ${value};`;
  }

  add(place: string, amount: number): string {
    return this.set(place, plus(place, amount));
  }

  if(condition: string, whenTrue: Code, whenFalse?: Code): Code {
    return [this.head("if", condition), whenTrue, !!whenFalse && ["} else {", whenFalse], "}"];
  }

  while(condition: string, body: Code): Code {
    return [this.head("while", condition), body, "}"];
  }

  /** Counts from 0 to just below the bound. */
  times(bound: string | number, body: (counter: string) => Code): Code {
    const counter = this.fresh("i");
    const round = [body(counter), this.add(counter, 1)];
    return [this.let(counter, "0"), this.while(`${counter} < ${bound}`, round)];
  }

  sometimes(body: Code, otherwise?: Code): Code {
    return this.if(this.coin(), body, otherwise);
  }

  show(value: string): string {
    return this.isTeal ? `print(${value});` : `output ${value};`;
  }

  /**
   * Makes the analysis say what it believes of two numbers, in a form that a run can contradict:
   * as the interval of their difference, or by calling a branch unreachable.
   */
  probe(left: string, right: string): Code {
    const { random } = this;
    const difference = this.show(`${left} - (${right})`);
    if (random.chance(0.6)) return difference;
    const bound = plus(right, random.pick([0, 0, 0, 1, -1]));
    return this.if(this.compare(left, random.pick(COMPARISONS), bound), difference);
  }

  // Expressions

  input(): string {
    if (!this.isTeal) return "input";
    const body = [
      this.let("line", "read()"),
      this.if("can_convert_to_int(line)", "return string_to_int(line);"),
    ];
    return `${this.fun("number", [], body)}()`;
  }

  coin(): string {
    return `${this.input()} > 0`;
  }

  compare(left: string, operator: Comparison, right: string | number): string {
    if (this.isTeal || (operator !== "<=" && operator !== ">="))
      return `${left} ${operator} ${right}`;
    return this.not(`${left} ${operator === "<=" ? ">" : "<"} ${right}`);
  }

  not(condition: string): string {
    return this.isTeal ? `not (${condition})` : `!(${condition})`;
  }

  and(left: string, right: string): string {
    return `(${left}) ${this.isTeal ? "and" : "*"} (${right})`;
  }

  or(left: string, right: string): string {
    return `(${left}) ${this.isTeal ? "or" : "+"} (${right})`;
  }

  remainder(left: string, right: string | number): string {
    if (this.isTeal) return `(${left}) % (${right})`;
    return `((${left}) - (${left}) / (${right}) * (${right}))`;
  }

  /** An object on the heap. Each type must always be given the same fields. */
  new(type: string, fields: Readonly<Record<string, string | number>>): string {
    if (!this.isTeal) {
      const entries = Object.entries(fields).map(([name, value]) => `${name}: ${value}`);
      return `alloc {${entries.join(", ")}}`;
    }
    this.declare(type, `type ${type}(${Object.keys(fields).join(", ")});`);
    return `new ${type}(${Object.values(fields).join(", ")})`;
  }

  field(object: string, name: string): string {
    return this.isTeal ? `${object}.${name}` : `(*${object}).${name}`;
  }

  private head(keyword: string, condition: string): string {
    return this.isTeal ? `${keyword} ${condition} {` : `${keyword} (${condition}) {`;
  }
}

export function plus(term: string, amount: number): string {
  if (amount === 0) return term;
  return `${term} ${amount < 0 ? "-" : "+"} ${Math.abs(amount)}`;
}

function linesOf(code: Code): string[] {
  if (code === false) return [];
  return typeof code === "string" ? [code] : code.flatMap(linesOf);
}
