// The equations of a value analysis. They are found by running its own transfer functions on a
// domain whose values are terms: what comes out for `x = a + b` is the text `eval(σ, a + b)`.

import type { Comparison, Instruction } from "../../../../ir/instructions";
import type { Procedure } from "../../../../ir/program";
import { expiringTemporaries } from "../../../../ir/temporaries";
import { instantly, type Work } from "../../../../solvers/work";
import type { Options } from "../../../options";
import { factsText } from "../../../results/facts-text";
import { siteName, sourceText } from "../../../results/source-names";
import { pathText } from "../../pointers/locations";
import { nodeNames } from "../../structure/cfg";
import { literalText } from "../../structure/ir";
import type { ValueDomain } from "../domains/value-domain";
import { enclosed, joined, type Formula, type Notation } from "../equations";
import type { Location } from "../memory/locations";
import type { DataflowProblem } from "../problem";
import { Scope } from "../scope";
import type { StatementEdge, StatementNode } from "../statement-graph";
import type { State, Surroundings, Values } from "./transfer";
import { valueProblem } from "./value-problem";
import { Widening } from "./widening";

/** A term speaks of the state σ in which the statement starts, which is filled in last. */
interface Term {
  write(state: string): string;
  /** The source expression that it is the value of in σ, if it is just that. */
  readonly expression?: string;
  readonly isCompound?: boolean;
}

/** `seed` is what the procedure is given from outside the program, if anything. */
export function* valueNotation<Value>(
  scope: Scope,
  domain: ValueDomain<Value>,
  options: Options,
  seed: Values<Value> | undefined,
): Work<Notation> {
  const writer = new Writer(scope, domain, options);
  const entries = seed ? [{ text: seedText(scope, domain, seed) }] : [];
  const { aliases, compilation } = scope.effects;
  for (const caller of compilation.program.procedures.values()) {
    const isSolvedAlong = aliases.isReached(caller) === aliases.isReached(scope.procedure);
    if (!isSolvedAlong || !aliases.calleesOf(caller).includes(scope.procedure)) continue;
    const calling = new Writer(new Scope(scope.effects, caller.id), domain, options);
    entries.push(...(yield* calling.entriesOf(scope)));
    yield;
  }
  const narrowing = options.narrowing ? ", and later narrowed" : "";
  return {
    direction: "forward",
    join: "⊔",
    boundary: joined(entries, "⊔"),
    atLoopHeads: domain.widen && options.widening !== "none" ? `widened${narrowing}` : undefined,
    acrossNode: (node, state) => writer.acrossNode(node, state),
    alongEdge: (from, edge, state) => writer.alongEdge(from, edge, state),
  };
}

class Writer<Value> {
  /** σ: each variable holds its own name. */
  private readonly start: Values<Term>;
  private readonly problem: DataflowProblem<State<Term>>;
  /** What the latest statement did outside its state. */
  private stores: [Location, Term][] = [];
  private calls: [Procedure, Values<Term>][] = [];

  constructor(
    private readonly scope: Scope,
    real: ValueDomain<Value>,
    options: Options,
  ) {
    const { procedure, effects } = scope;
    // Few temporaries outlive a statement, and the others would only make every state large.
    const expiring = new Set(expiringTemporaries(procedure).flat());
    const lasting = [...procedure.variables.keys()].filter((variable) => !expiring.has(variable));
    const own = lasting.map((variable) => scope.locationOf(variable));
    const locations = [...own, ...effects.footprintOf(procedure).touched];
    this.start = new Map(locations.map((one) => [one, valueOf(nameIn(scope, one))]));

    const surroundings: Surroundings<Term> = {
      readSummary: (location) => constant(`⟦${nameIn(scope, location)}⟧`),
      addToSummary: (location, value) => this.stores.push([location, value]),
      call: (_node, entries) => {
        this.calls.push(...entries);
        return instantly([...entries.keys()].map((callee) => this.exitOf(callee)));
      },
    };
    const domain = termDomain(scope, real);
    const widening = new Widening(domain, "none");
    const setting = { domain, options, widening, surroundings, remarks: new Map() };
    this.problem = valueProblem(scope, undefined, setting);
  }

  *acrossNode(node: StatementNode, state: Formula): Work<Formula> {
    const after = yield* this.run(node);
    const besides = this.stores.map(
      ([location, value]) => `⟦${nameIn(this.scope, location)}⟧ ⊒ ${value.write(state.text)}`,
    );
    return { ...this.updated(state, after), besides };
  }

  /** The condition's temporaries are still there, and the variables are as the node left them. */
  *alongEdge(from: StatementNode, edge: StatementEdge, state: Formula): Work<Formula> {
    const temporaries = [...(yield* this.run(from))].filter(([one]) => isHidden(this.scope, one));
    const after = yield* this.problem.alongEdge(
      from,
      edge,
      new Map([...this.start, ...temporaries]),
    );
    return this.updated(state, after ?? this.start);
  }

  /** What each of this procedure's calls passes to the callee. */
  *entriesOf(callee: Scope): Work<Formula[]> {
    const { placed, graph, procedure } = this.scope;
    const names = nodeNames(placed, graph);
    const entries: Formula[] = [];
    for (const [index, node] of graph.nodes.entries()) {
      yield* this.run(node);
      const state = `JOIN(${names[index]} in ${procedure.name})`;
      for (const [, entry] of this.calls.filter(([target]) => target === callee.procedure)) {
        const bindings = Array.from(
          entry,
          ([one, value]) => `${nameIn(callee, one)} ↦ ${value.write(state)}`,
        );
        entries.push({ text: bindings.length > 0 ? `⊥[${bindings.join(", ")}]` : NOTHING_YET });
      }
    }
    return entries;
  }

  private *run(node: StatementNode): Work<Values<Term>> {
    [this.stores, this.calls] = [[], []];
    return (yield* this.problem.acrossNode(node, this.start))!;
  }

  /** `σ[x ↦ …]` */
  private updated(state: Formula, after: Values<Term>): Formula {
    const updates = [...after].flatMap(([location, value]) => {
      const name = nameIn(this.scope, location);
      if (isHidden(this.scope, location) || value.expression === name) return [];
      return `${name} ↦ ${value.write(state.text)}`;
    });
    return updates.length === 0 ? state : { text: `${enclosed(state)}[${updates.join(", ")}]` };
  }

  private exitOf(callee: Procedure): Values<Term> {
    const { effects, locations } = this.scope;
    const written = [...effects.footprintOf(callee).writes].filter(({ summary }) => !summary);
    return new Map(
      [locations.result, ...written].map((one) => [
        one,
        constant(`⟦exit of ${callee.name}⟧(${nameIn(this.scope, one)})`),
      ]),
    );
  }
}

/** The book's name for the state that is reached but holds no value yet. */
const NOTHING_YET = "λx.⊥";

const BOTTOM = constant("⊥");

const COMPARISONS: Record<Comparison, string> = {
  "==": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

function termDomain<Value>(
  { placed, procedure, sourceMap }: Scope,
  real: ValueDomain<Value>,
): ValueDomain<Term> {
  const nodes = new Map(procedure.instructions.map((instruction, node) => [instruction, node]));
  const textOf = (instruction: Instruction): string =>
    sourceText(placed, sourceMap.instructions[nodes.get(instruction)!].span);
  const { leq, bottom } = real.lattice;
  return {
    lattice: {
      bottom: BOTTOM,
      join: (left, right) => (left === BOTTOM || left === right ? right : infix(left, "⊔", right)),
      leq: (left, right) => left === right,
    },
    unknown: constant("⊤"),
    uninitialized: constant(leq(real.uninitialized, bottom) ? "⊥" : "⊤"),
    literal: (literal) => valueOf(literalText(literal)),
    compute(instruction, operands) {
      if (operands.every(({ expression }) => expression)) return valueOf(textOf(instruction));
      if (instruction.kind === "binary")
        return infix(operands[0], instruction.operator, operands[1]);
      return application(
        instruction.kind === "builtin" ? instruction.name : instruction.kind,
        operands,
      );
    },
    assume:
      real.assume && ((operator, left, right) => application(COMPARISONS[operator], [left, right])),
    show: () => ({ kind: "set", members: [] }),
  };
}

function constant(text: string): Term {
  return { write: () => text };
}

function valueOf(expression: string): Term {
  return { expression, write: (state) => `eval(${state}, ${expression})` };
}

function infix(left: Term, operator: string, right: Term): Term {
  const operand = (term: Term, state: string): string =>
    term.isCompound ? `(${term.write(state)})` : term.write(state);
  return {
    isCompound: true,
    write: (state) => `${operand(left, state)} ${operator} ${operand(right, state)}`,
  };
}

function application(name: string, operands: readonly Term[]): Term {
  return { write: (state) => `${name}(${operands.map((one) => one.write(state)).join(", ")})` };
}

function seedText<Value>(scope: Scope, domain: ValueDomain<Value>, seed: Values<Value>): string {
  if (seed.size === 0) return NOTHING_YET;
  const facts = domain.show(
    new Map(Array.from(seed, ([one, value]) => [nameIn(scope, one), value])),
  );
  return facts.kind === "values" ? `⊥[${factsText(facts)}]` : factsText(facts);
}

function isHidden({ locations }: Scope, location: Location): boolean {
  return location.kind === "temporary" && location !== locations.result;
}

function nameIn(scope: Scope, location: Location): string {
  const { name, owner, made, kind } = location;
  if (location === scope.locations.result) return "result";
  if (made) {
    const field = made.field && pathText([made.field]);
    return siteName(scope.effects.compilation, made.procedure.id, made.site) + field;
  }
  if (kind === "heap") return "unknown memory";
  if (kind === "temporary") return "a temporary";
  return (
    scope.variables.get(location) ??
    (owner && owner !== scope.procedure ? `${owner.name}.${name}` : name)
  );
}
