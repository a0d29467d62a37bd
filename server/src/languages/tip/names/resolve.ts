// Name resolution for one declaration: a single walk in source order that binds every name, and
// notes what typing, lowering and the editor's features need to know about the names.

import type { ProcedureId } from "../../../ir/program";
import type { Occurrence } from "../../compilation";
import type { Diagnostic } from "../../diagnostic";
import { localReferent } from "../../referents";
import type { Span } from "../../span";
import type {
  Block,
  Declaration,
  Expression,
  FunctionDeclaration,
  Hole,
  Name,
  RecordLiteral,
  Statement,
  Unary,
  Var,
} from "../ast";
import { childrenOf, leftSpine, unparenthesized } from "../expressions";
import { ambiguityOf, type Ambiguity } from "../star-first";
import { expressionsOf, finalReturnOf, statementsIn } from "../statements";
import type { Functions } from "./functions";
import { MALLOC_SYMBOL, MAX_SEARCHES, UNRESOLVED } from "./resolved";
import type { Binding, Resolved, Undeclared } from "./resolved";
import { Scopes } from "./scopes";

export function resolve(id: ProcedureId, declaration: Declaration, functions: Functions): Resolved {
  const normal = new Resolver(id, declaration, functions).run();
  if (normal.ambiguities.size === 0) return normal;
  return { ...normal, starFirst: { ...normal, reading: "star-first" } };
}

type Role = Occurrence["role"];

class Resolver {
  private readonly scopes: Scopes;
  private readonly bindings = new Map<Name, Binding>();
  private readonly inMemory = new Set<number>();
  private readonly occurrences: Occurrence[] = [];
  private readonly mentions: Name[] = [];
  private readonly errors: Diagnostic<Span>[] = [];
  private readonly undeclared: Undeclared[] = [];
  private readonly ambiguities = new Map<Expression, Ambiguity>();
  /** Any hole might have been meant to declare these, so they are not reported as undeclared. */
  private readonly namesInHoles = new Set<string>();
  /** In a fragment with no `var`, using a name declares it. */
  private readonly implicitVariables: boolean;
  private block: Block;
  private inLeftSide = false;
  private broken = false;

  constructor(
    private readonly id: ProcedureId,
    private readonly declaration: Declaration,
    functions: Functions,
  ) {
    this.scopes = new Scopes(functions);
    this.block = declaration.body;
    this.implicitVariables =
      declaration.kind === "fragment" && !statementsIn(declaration.body).some(declaresVariables);
  }

  run(): Resolved {
    const { id, declaration, bindings, inMemory, occurrences, mentions, undeclared } = this;
    if (declaration.kind === "function") this.header(declaration);
    for (const statement of declaration.body.statements) this.statement(statement);
    const lacksReturn = declaration.kind === "function" && !finalReturnOf(declaration);
    return {
      id,
      declaration,
      bindings,
      locals: this.scopes.locals,
      inMemory,
      occurrences,
      mentions,
      fieldNames: occurrences.filter((one) => one.refersTo.kind === "field").map((one) => one.name),
      errors: [...this.scopes.errors, ...this.errors],
      undeclared,
      broken: this.broken || lacksReturn,
      ambiguities: this.ambiguities,
      reading: "normal",
    };
  }

  private header({ name, parameters, brokenHeader, span }: FunctionDeclaration): void {
    this.occur(name, "declaration", { kind: "symbol", symbol: this.id });
    for (const parameter of parameters) {
      const binding = brokenHeader
        ? this.scopes.guess(parameter, "parameter", span)
        : this.scopes.declare(parameter, "parameter", span);
      this.bind(parameter, "declaration", binding);
    }
  }

  private statement(statement: Statement): void {
    switch (statement.kind) {
      case "var":
        return this.variables(statement);
      case "block":
        return this.nestedBlock(statement);
      case "hole":
        return this.hole(statement);
      case "assignment":
        this.inLeftSide = true;
        this.place(statement.target, "write", false);
        this.inLeftSide = false;
        return this.expression(statement.value);
      case "if":
        this.expression(statement.condition);
        this.statement(statement.whenTrue);
        return statement.whenFalse && this.statement(statement.whenFalse);
      case "while":
        this.expression(statement.condition);
        return this.statement(statement.body);
      case "return":
        this.broken ||= statement !== finalReturnOf(this.declaration);
        return this.expression(statement.value);
      default:
        return expressionsOf(statement).forEach((expression) => this.expression(expression));
    }
  }

  private nestedBlock(block: Block): void {
    const enclosing = this.block;
    const statements = (): void => block.statements.forEach((one) => this.statement(one));
    this.block = block;
    if (this.implicitVariables) statements();
    else this.scopes.inBlock(statements);
    this.block = enclosing;
  }

  private variables(statement: Var): void {
    statement.names.forEach((name, index) => {
      const removal = removalOf(statement, index);
      const binding = this.scopes.declare(name, "variable", this.restOfBlock(name), removal);
      this.bind(name, "declaration", binding);
    });
  }

  private hole(hole: Hole): void {
    this.broken = true;
    for (const name of hole.mentions) {
      const binding = this.lookUp(name);
      if (hole.declares && binding.kind === "unresolved") {
        this.bind(name, "declaration", this.scopes.guess(name, "variable", this.restOfBlock(name)));
      } else {
        this.bind(name, "read", binding);
      }
      this.namesInHoles.add(name.text);
    }
  }

  private expression(expression: Expression): void {
    switch (expression.kind) {
      case "name":
        return this.value(expression);
      case "hole":
        return this.hole(expression);
      case "address":
        return this.place(expression.operand, "read", true);
      case "dereference":
        return this.dereference(expression);
      case "record":
        return this.record(expression);
      case "field":
        this.expression(expression.record);
        return this.occur(expression.field, "read", { kind: "field" });
      case "binary": {
        const spine = leftSpine(expression);
        this.expression(spine[0].left);
        return spine.forEach((binary) => this.expression(binary.right));
      }
      default:
        return childrenOf(expression).forEach((child) => this.expression(child));
    }
  }

  private value(name: Name): void {
    const binding = this.use(name);
    if (binding.kind === "function") this.mentions.push(name);
    this.bind(name, "read", binding);
  }

  private dereference(outermost: Unary): void {
    const ambiguity = this.inLeftSide ? undefined : ambiguityOf(outermost);
    if (ambiguity) this.ambiguities.set(outermost, ambiguity);
    let operand = outermost.operand;
    while (operand.kind === "dereference") operand = operand.operand;
    this.expression(operand);
  }

  private record(record: RecordLiteral): void {
    const given = new Map<string, Span>();
    for (const { name, value } of record.fields) {
      const first = given.get(name.text);
      if (first) {
        const related = [{ span: first, message: `\`${name.text}\` is first given here` }];
        this.report(name, `this record already has a field \`${name.text}\``, related);
      } else {
        given.set(name.text, name.span);
      }
      this.occur(name, "write", { kind: "field" });
      this.expression(value);
    }
  }

  /** The left side of an assignment, or the operand of `&`. */
  private place(written: Expression, role: Role, needsMemory: boolean): void {
    const place = unparenthesized(written);
    if (place.kind === "field") {
      this.place(place.record, role, true);
      return this.occur(place.field, role, { kind: "field" });
    }
    if (place.kind !== "name") return this.expression(place);

    const binding = this.use(place);
    if (binding.kind === "local" && needsMemory) this.inMemory.add(binding.local);
    this.bind(place, role, binding);
    if (binding.kind === "function" || binding.kind === "malloc") {
      const what = binding.kind === "function" ? "is a function" : "allocates a cell";
      const consequence = role === "write" ? "cannot be assigned" : "has no address";
      this.report(place, `\`${place.text}\` ${what}, so it ${consequence}`);
      this.bindings.set(place, UNRESOLVED);
    }
  }

  private use(name: Name): Binding {
    const binding = this.lookUp(name);
    if (binding.kind === "unresolved" && !this.namesInHoles.has(name.text)) {
      const search = this.undeclared.length < MAX_SEARCHES;
      const similarLocal = search ? this.scopes.similarTo(name.text) : undefined;
      this.undeclared.push({ name, similarLocal });
    }
    return binding;
  }

  private lookUp(name: Name): Binding {
    const binding = this.scopes.lookUp(name.text);
    if (binding.kind !== "unresolved" || !this.implicitVariables) return binding;
    return this.scopes.declare(name, "variable", this.declaration.span);
  }

  private restOfBlock(from: Name): Span {
    return { start: from.span.start, end: this.block.span.end };
  }

  private bind(name: Name, role: Role, binding: Binding): void {
    this.bindings.set(name, binding);
    this.occur(name, role, referent(name, binding));
  }

  private occur(name: Name, role: Role, refersTo: Occurrence["refersTo"]): void {
    this.occurrences.push({ span: name.span, name: name.text, role, refersTo });
  }

  private report(name: Name, message: string, related?: Diagnostic<Span>["related"]): void {
    this.errors.push({ code: "name-error", severity: "error", span: name.span, message, related });
  }
}

function declaresVariables(statement: Statement): boolean {
  return statement.kind === "var" || (statement.kind === "hole" && statement.declares);
}

/** A name goes with one of the commas beside it, and the only name with its whole statement. */
function removalOf({ names, span }: Var, index: number): Span {
  if (names.length === 1) return span;
  if (index === 0) return { start: names[0].span.start, end: names[1].span.start };
  return { start: names[index - 1].span.end, end: names[index].span.end };
}

function referent(name: Name, binding: Binding): Occurrence["refersTo"] {
  switch (binding.kind) {
    case "local":
      return localReferent(binding.local);
    case "function":
      return { kind: "symbol", symbol: name.text };
    case "malloc":
      return { kind: "symbol", symbol: MALLOC_SYMBOL };
    case "unresolved":
      return binding;
  }
}
