// The typing rules. One walk over a function states each construct's equation and solves it at once,
// so an equation that fails is the first to contradict what came before it.

import type { Clash, Term } from "../../../solvers/unification";
import type { Span } from "../../span";
import type { Binary, Call, Expression, Field, Name, RecordLiteral } from "../ast";
import type { Statement, Unary } from "../ast";
import { leftSpine } from "../expressions";
import { bindingOf, meaningOf, nameOf, parametersOf, type Resolved } from "../names/resolved";
import { finalReturnOf, statementsIn } from "../statements";
import type { Origin, Type, Types } from "./terms";

/** The types that tie a function to the rest of the program. */
export interface Interface {
  /** Its own type, which `signatureOf` made. */
  readonly own: Term;
  /** One for each of `Resolved.mentions`. */
  readonly mentions: readonly Term[];
}

export interface Observer {
  /** The failed equation has been left out, and the walk goes on. */
  onMismatch?(mismatch: Mismatch): void;
  onType?(span: Span, type: Term): void;
}

export interface Mismatch {
  /** The expression whose type is `found`. */
  readonly subject: Span;
  readonly found: Term;
  readonly expected: Term;
  readonly demand: Demand;
  readonly clash: Clash<Type>;
}

/** Why an expression must have a certain type. */
export type Demand =
  | { readonly kind: "integer"; readonly role: string }
  | { readonly kind: "dereference" }
  | { readonly kind: "field"; readonly field: string }
  | { readonly kind: "callee" }
  | { readonly kind: "argument"; readonly callee: Expression; readonly index: number }
  | { readonly kind: "assignment" | "comparison"; readonly other: Span }
  | { readonly kind: "result"; readonly name: string };

/** `(α1,…,αn) -> β`, but `main` takes and returns integers. */
export function signatureOf(types: Types, { id, declaration }: Resolved): Term {
  const span = declaration.kind === "function" ? declaration.name.span : declaration.span;
  const slot = (at: Span, reason: string): Term =>
    nameOf(declaration) === "main"
      ? types.fresh({ kind: "int", origin: { procedure: id, span: at, reason } })
      : types.fresh();
  return types.fresh({
    kind: "function",
    parameters: parametersOf(declaration).map((parameter) =>
      slot(parameter.span, "is an integer, like every parameter of `main`"),
    ),
    result: slot(span, "is the program's entry, whose result is an integer"),
    origin: { procedure: id, span, reason: "is defined here" },
  });
}

export function constrain(
  types: Types,
  resolved: Resolved,
  ties: Interface,
  observer: Observer,
): void {
  new Rules(types, resolved, ties, observer).declaration();
}

class Rules {
  private readonly locals: readonly Term[];
  private readonly result: Term;
  private readonly mentions: ReadonlyMap<Name, Term>;

  constructor(
    private readonly types: Types,
    private readonly resolved: Resolved,
    private readonly ties: Interface,
    private readonly observer: Observer,
  ) {
    const own = types.structureOf(ties.own);
    if (own?.kind !== "function") throw new Error(`${resolved.id} has no signature`);
    this.locals = resolved.locals.map((_, index) => own.parameters.at(index) ?? types.fresh());
    this.result = own.result;
    this.mentions = new Map(resolved.mentions.map((name, index) => [name, ties.mentions[index]]));
  }

  declaration(): void {
    const { declaration, locals } = this.resolved;
    if (declaration.kind === "function")
      this.observer.onType?.(declaration.name.span, this.ties.own);
    locals.forEach(({ span }, index) => this.observer.onType?.(span, this.locals[index]));
    for (const statement of statementsIn(declaration.body)) this.statement(statement);
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case "if":
      case "while":
        return this.requireInteger(statement.condition, "a condition");
      case "output":
      case "error":
      case "assert":
        return this.requireInteger(statement.value, `the operand of \`${statement.kind}\``);
      case "assignment": {
        const { target, value } = statement;
        const expected = this.typeOf(target);
        const demand = { kind: "assignment", other: target.span } as const;
        return this.require(value, this.typeOf(value), expected, demand);
      }
      case "return": {
        const { declaration } = this.resolved;
        const found = this.typeOf(statement.value);
        // Any other `return` is a syntax error, and no type error shall follow from that.
        if (statement !== finalReturnOf(declaration)) return;
        const demand = { kind: "result", name: nameOf(declaration) } as const;
        return this.require(statement.value, found, this.result, demand);
      }
      case "call-statement":
        this.typeOf(statement.call);
        return;
      case "var":
      case "block":
      case "hole":
        return;
    }
  }

  private typeOf(written: Expression): Term {
    const expression = meaningOf(this.resolved, written);
    const type = this.rule(expression);
    this.observer.onType?.(expression.span, type);
    if (written.kind === "parenthesized") this.observer.onType?.(written.span, type);
    return type;
  }

  private rule(expression: Exclude<Expression, { kind: "parenthesized" }>): Term {
    switch (expression.kind) {
      case "integer":
      case "input":
        return this.integer(expression, "is an integer");
      case "not":
        this.requireInteger(expression.operand, "the operand of `!`");
        return this.integer(expression, "is an integer");
      case "null":
        return this.pointer(expression, this.types.fresh());
      case "alloc": {
        const { value } = expression;
        return this.pointer(expression, value ? this.typeOf(value) : this.types.fresh());
      }
      case "address":
        return this.pointer(expression, this.typeOf(expression.operand));
      case "name":
        return this.name(expression);
      case "binary":
        return this.binary(expression);
      case "dereference":
        return this.dereference(expression);
      case "call":
        return this.call(expression);
      case "record":
        return this.record(expression);
      case "field":
        return this.field(expression);
      case "hole":
        return this.types.fresh();
    }
  }

  /** A name with a name error gets a new variable each time, which fits anywhere. */
  private name(name: Name): Term {
    const binding = bindingOf(this.resolved, name);
    if (binding.kind === "local" && !binding.disputed) return this.locals[binding.local];
    if (binding.kind === "malloc") return this.pointer(name, this.types.fresh());
    return this.mentions.get(name) ?? this.types.fresh();
  }

  private binary(outermost: Binary): Term {
    const spine = leftSpine(outermost);
    let type = this.typeOf(spine[0].left);
    for (const binary of spine) {
      const { operator, left, right } = binary;
      if (operator === "==" || operator === "!=") {
        this.require(right, this.typeOf(right), type, { kind: "comparison", other: left.span });
      } else {
        const role = `an operand of \`${operator}\``;
        this.requireInteger(left, role, type);
        this.requireInteger(right, role);
      }
      type = this.integer(binary, "is an integer");
      this.observer.onType?.(binary.span, type);
    }
    return type;
  }

  private dereference(dereference: Unary): Term {
    const found = this.typeOf(dereference.operand);
    const known = this.types.structureOf(found);
    if (known?.kind === "pointer") return known.target;
    const target = this.types.fresh();
    const expected = this.pointer(dereference, target, "needs a pointer");
    this.require(dereference.operand, found, expected, { kind: "dereference" });
    return target;
  }

  private call(call: Call): Term {
    const { callee } = call;
    const found = this.typeOf(callee);
    const actuals = call.arguments.map((argument) => this.typeOf(argument));
    const known = this.types.structureOf(found);
    if (known?.kind === "function" && known.parameters.length === actuals.length) {
      // The same equation as below, but taken apart, so that an error names the argument.
      call.arguments.forEach((argument, index) => {
        const demand = { kind: "argument", callee, index } as const;
        this.require(argument, actuals[index], known.parameters[index], demand);
      });
      return known.result;
    }
    const result = this.types.fresh();
    const origin = this.origin(call, "is a call");
    const expected = this.types.fresh({ kind: "function", parameters: actuals, result, origin });
    this.require(callee, found, expected, { kind: "callee" });
    return result;
  }

  private record(record: RecordLiteral): Term {
    const fields = new Map<string, Term>();
    for (const { name, value } of record.fields) {
      const slot = this.typeOf(value);
      fields.set(name.text, slot);
      this.observer.onType?.(name.span, slot);
    }
    // A repeated field is a name error, and leaves open which record was meant.
    if (fields.size < record.fields.length) return this.types.fresh();
    const origin = this.origin(record, "is a record");
    return this.types.fresh({ kind: "record", fields, open: false, origin });
  }

  private field(selection: Field): Term {
    const field = selection.field.text;
    const found = this.typeOf(selection.record);
    const origin = this.origin(selection, `needs a record with a field \`${field}\``);
    const slot = this.types.fresh({ kind: "present", field, origin });
    const fields = new Map([[field, slot]]);
    const expected = this.types.fresh({ kind: "record", fields, open: true, origin });
    this.require(selection.record, found, expected, { kind: "field", field });
    this.observer.onType?.(selection.field.span, slot);
    return slot;
  }

  private requireInteger(subject: Expression, role: string, found = this.typeOf(subject)): void {
    if (this.types.structureOf(found)?.kind === "int") return;
    const expected = this.integer(subject, `must be an integer, as ${role}`);
    this.require(subject, found, expected, { kind: "integer", role });
  }

  private require(subject: Expression, found: Term, expected: Term, demand: Demand): void {
    const clash = this.types.unify(found, expected);
    if (clash)
      this.observer.onMismatch?.({ subject: subject.span, found, expected, demand, clash });
  }

  private integer(expression: Expression, reason: string): Term {
    return this.types.fresh({ kind: "int", origin: this.origin(expression, reason) });
  }

  private pointer(expression: Expression, target: Term, reason = "is a pointer"): Term {
    return this.types.fresh({ kind: "pointer", target, origin: this.origin(expression, reason) });
  }

  private origin({ span }: Expression, reason: string): Origin {
    return { procedure: this.resolved.id, span, reason };
  }
}
