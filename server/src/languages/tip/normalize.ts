// TIP's normalised form, which the book's analyses assume and the Aarhus tool prints. It is a TIP
// program that does the same, in which
//
//   - no two variables of a function have one name, and all are declared at its start;
//   - a call is `x = f(a, b)`, and a function ends in `return x`, with identifiers only;
//   - a pointer operation is `x = alloc y`, `x = &y`, `x = *y`, `*x = y` or `x = null`.

import type { ListedLine } from "../compilation";
import type { Span } from "../span";
import type { Assignment, Binary, Expression, Name, Statement } from "./ast";
import { hasEffect, leftSpine } from "./expressions";
import { bindingOf, meaningOf, parametersOf, type Resolved } from "./names/resolved";
import type { Placement } from "./placement";

export function normalize(
  resolved: Resolved,
  placement: Placement,
  functions: readonly string[],
): ListedLine[] {
  return new Normalizer(resolved, placement, functions).declaration();
}

/** The text of an expression that may stand on the right of an assignment. */
interface Flat {
  readonly text: string;
  /** An operation must have a statement to itself. */
  readonly form: "identifier" | "integer" | "arithmetic" | "operation";
}

class Normalizer {
  private lines: ListedLine[] = [];
  private readonly taken: Set<string>;
  /** The locals' new names, and then the temporaries. */
  private readonly variables: string[] = [];
  private temporaries = 0;
  private depth = 0;
  /** The statement that is being written. */
  private span: Span;

  constructor(
    private readonly resolved: Resolved,
    private readonly placement: Placement,
    functions: readonly string[],
  ) {
    const { locals, mentions, declaration } = resolved;
    this.span = declaration.span;
    this.taken = new Set([...functions, ...locals.map(({ name }) => name)]);
    // Once declared for the whole function, a local must not hide what it did not hide before.
    const inUse = new Set(mentions.map(({ text }) => text));
    for (const { name } of locals) {
      let [unique, count] = [name, 1];
      if (inUse.has(name)) while (this.taken.has(unique)) unique = `${name}_${++count}`;
      inUse.add(name);
      this.taken.add(unique);
      this.variables.push(unique);
    }
  }

  declaration(): ListedLine[] {
    const { declaration } = this.resolved;
    const isFunction = declaration.kind === "function";
    this.depth = Number(isFunction);
    this.statement(declaration.body);
    const body = this.lines;

    const arity = parametersOf(declaration).length;
    const [parameters, locals] = [this.variables.slice(0, arity), this.variables.slice(arity)];
    this.lines = [];
    this.span = isFunction ? declaration.name.span : { start: 0, end: 0 };
    if (locals.length > 0) this.emit(`var ${locals.join(", ")};`);
    if (!isFunction) return [...this.lines, ...body];
    const { end } = declaration.span;
    const header = `${declaration.name.text}(${parameters.join(", ")})${declaration.poly ? " poly" : ""} {`;
    return [
      this.line(header, declaration.name.span),
      ...this.lines,
      ...body,
      this.line("}", { start: end - 1, end }),
    ];
  }

  private statement(statement: Statement): void {
    this.span = "condition" in statement ? statement.condition.span : statement.span;
    switch (statement.kind) {
      case "var":
        return;
      case "block":
        return statement.statements.forEach((inner) => this.statement(inner));
      case "assignment":
        return this.assignment(statement);
      case "call-statement":
        this.identifier(statement.call);
        return;
      case "return":
        return this.emit(`return ${this.identifier(statement.value)};`);
      case "if":
        this.emit(`if (${this.arithmetic(statement.condition).text}) {`);
        this.nested(statement.whenTrue);
        if (statement.whenFalse) {
          this.emit("} else {");
          this.nested(statement.whenFalse);
        }
        return this.emit("}");
      case "while": {
        // What the condition needs is worked out before the loop, and again after each round.
        const start = this.lines.length;
        const condition = this.arithmetic(statement.condition).text;
        const preparation = this.lines.slice(start);
        this.emit(`while (${condition}) {`);
        this.nested(statement.body);
        for (const line of preparation) this.lines.push({ ...line, text: `  ${line.text}` });
        return this.emit("}");
      }
      case "hole":
        return this.emit(this.written(statement.span));
      default:
        return this.emit(`${statement.kind} ${this.arithmetic(statement.value).text};`);
    }
  }

  private nested(statement: Statement): void {
    const { span } = this;
    this.depth++;
    this.statement(statement);
    this.depth--;
    this.span = span;
  }

  private assignment({ target, value }: Assignment): void {
    const isVariable = meaningOf(this.resolved, target).kind === "name";
    const place = this.place(target, hasEffect(value));
    this.emit(`${place} = ${isVariable ? this.flat(value).text : this.identifier(value)};`);
  }

  /** `x`, `*x`, or a field of either. */
  private place(written: Expression, beforeEffect: boolean): string {
    const place = meaningOf(this.resolved, written);
    if (place.kind === "dereference") return `*${this.identifier(place.operand, beforeEffect)}`;
    if (place.kind !== "field") return this.identifier(place);
    const record = this.place(place.record, beforeEffect);
    return `${record.startsWith("*") ? `(${record})` : record}.${place.field.text}`;
  }

  private flat(written: Expression): Flat {
    const expression = meaningOf(this.resolved, written);
    const operation = (text: string): Flat => ({ text, form: "operation" });
    switch (expression.kind) {
      case "integer":
        return { text: `${expression.value}`, form: "integer" };
      case "name":
        return this.name(expression);
      case "input":
      case "null":
        return operation(expression.kind);
      case "binary":
        return this.binary(expression);
      case "not":
        return { text: `!${enclosed(this.arithmetic(expression.operand))}`, form: "arithmetic" };
      case "dereference":
        return operation(`*${this.identifier(expression.operand)}`);
      case "address": {
        const place = this.place(expression.operand, false);
        return operation(/^\w+$/.test(place) ? `&${place}` : `&(${place})`);
      }
      case "alloc":
        return operation(expression.value ? `alloc ${this.identifier(expression.value)}` : "alloc");
      case "field":
        return operation(this.place(expression, false));
      case "call": {
        const [callee, ...actuals] = this.identifiers([expression.callee, ...expression.arguments]);
        return operation(`${callee}(${actuals.join(", ")})`);
      }
      case "record": {
        const values = this.identifiers(expression.fields.map(({ value }) => value));
        const fields = expression.fields.map(({ name }, index) => `${name.text}: ${values[index]}`);
        return operation(`{${fields.join(", ")}}`);
      }
      case "hole":
        return operation(this.written(expression.span));
    }
  }

  private name(name: Name): Flat {
    const binding = bindingOf(this.resolved, name);
    const text = binding.kind === "local" ? this.variables[binding.local] : name.text;
    return { text, form: binding.kind === "malloc" ? "operation" : "identifier" };
  }

  private binary(outermost: Binary): Flat {
    const spine = leftSpine(outermost);
    let left = this.arithmetic(spine[0].left);
    let mayChange = this.mayChange(spine[0].left);
    for (const { operator, right } of spine) {
      const first = mayChange && hasEffect(right) ? this.temporary(left) : enclosed(left);
      left = {
        text: `${first} ${operator} ${enclosed(this.arithmetic(right))}`,
        form: "arithmetic",
      };
      mayChange = true;
    }
    return left;
  }

  private arithmetic(expression: Expression): Flat {
    const flat = this.flat(expression);
    return flat.form === "operation" ? { text: this.temporary(flat), form: "identifier" } : flat;
  }

  private identifiers(expressions: readonly Expression[]): string[] {
    const lastEffect = expressions.findLastIndex(hasEffect);
    return expressions.map((expression, index) => this.identifier(expression, index < lastEffect));
  }

  private identifier(expression: Expression, beforeEffect = false): string {
    const flat = this.flat(expression);
    const isKept = flat.form === "identifier" && !(beforeEffect && this.mayChange(expression));
    return isKept ? flat.text : this.temporary(flat);
  }

  /** Whether a later call may change what it reads, once its own operations have been done. */
  private mayChange(written: Expression): boolean {
    const expression = meaningOf(this.resolved, written);
    if (expression.kind !== "name")
      return expression.kind === "binary" || expression.kind === "not";
    const binding = bindingOf(this.resolved, expression);
    return binding.kind === "local" && this.resolved.inMemory.has(binding.local);
  }

  private temporary({ text }: Flat): string {
    let name: string;
    do name = `t${++this.temporaries}`;
    while (this.taken.has(name));
    this.variables.push(name);
    this.emit(`${name} = ${text};`);
    return name;
  }

  private emit(text: string): void {
    this.lines.push(this.line("  ".repeat(this.depth) + text, this.span));
  }

  private line(text: string, span: Span): ListedLine {
    return { text, source: this.placement.place(this.resolved.id, span) };
  }

  /** Code that did not parse stays as it is. */
  private written(span: Span): string {
    const { start, end } = this.placement.place(this.resolved.id, span);
    return this.placement.text.slice(start, end).replace(/\s+/g, " ");
  }
}

function enclosed({ text, form }: Flat): string {
  return form === "arithmetic" ? `(${text})` : text;
}
