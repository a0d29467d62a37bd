// The equations of a value analysis. They are found by running its own transfer functions on a
// domain whose values are terms: what comes out for `x = a + b` is the text `eval(σ, a + b)`.

import type { Procedure } from "../../../../ir/program";
import { expiringTemporaries } from "../../../../ir/temporaries";
import { instantly, type Work } from "../../../../solvers/work";
import type { Options } from "../../../options";
import { factsText } from "../../../results/facts-text";
import { siteName } from "../../../results/source-names";
import { pathText } from "../../pointers/locations";
import { nodeNames } from "../../structure/cfg";
import type { ValueDomain } from "../domains/value-domain";
import { enclosed, joined, type Formula, type Notation } from "../equations";
import type { Location } from "../memory/locations";
import type { DataflowProblem } from "../problem";
import { Scope } from "../scope";
import type { StatementEdge, StatementNode } from "../statement-graph";
import { constant, termDomain, valueOf, type Term } from "./terms";
import type { State, Surroundings, Values } from "./transfer";
import { valueProblem } from "./value-problem";
import { Widening } from "./widening";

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
