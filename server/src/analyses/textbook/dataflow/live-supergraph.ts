// Live variables across calls, as a backward IFDS problem. Its exploded supergraph is the classic
// picture: 0 → x where x is read, and no x → x where x is overwritten.

import { buildCfg } from "../../../ir/cfg";
import type { Call as CallInstruction, NodeId, Operand } from "../../../ir/instructions";
import { actualsOf, operandsOf } from "../../../ir/operands";
import type { Procedure, ProcedureId } from "../../../ir/program";
import type { Compilation } from "../../../languages/compilation";
import { cached } from "../../../solvers/collections";
import { solveIfds, type IfdsSolution } from "../../../solvers/ifds/ifds";
import {
  backward,
  type Call,
  type Flowgraph,
  type IfdsProblem,
  type Seed,
} from "../../../solvers/ifds/problem";
import type { Work } from "../../../solvers/work";
import {
  ZERO_LABEL,
  type ExplodedEdge,
  type ExplodedNode,
  type ExplodedProcedure,
  type FactLabel,
} from "../../flows/flows";
import { Effects } from "./memory/effects";
import type { Location } from "./memory/locations";

const ZERO: Location = { kind: "global", name: ZERO_LABEL, summary: false };

/** A fact at a node is a variable that is live before it, and edges run against the program. */
export function* liveSupergraph(
  compilation: Compilation,
): Work<(procedure: ProcedureId) => Work<ExplodedProcedure>> {
  const problem = new LiveVariables(yield* Effects.of(compilation));
  const solution = yield* solveIfds(problem, problem.seeds());
  return (id) => explode(problem, solution, compilation.program.procedures.get(id)!);
}

class LiveVariables implements IfdsProblem<Procedure, Location> {
  readonly zero = ZERO;
  private readonly graphs = new Map<Procedure, Flowgraph>();

  constructor(private readonly effects: Effects) {}

  /** Where it is not known what runs next, that may read any global. */
  seeds(): Seed<Procedure, Location>[] {
    const { aliases, compilation } = this.effects;
    const { procedures, globals } = compilation.program;
    return [...procedures.values()].flatMap((procedure) => {
      const isOpen = procedure.kind === "initializer" || !aliases.isReached(procedure);
      const live = isOpen ? Array.from(globals.keys(), (id) => aliases.global(id)) : [];
      return [ZERO, ...live.filter((one) => this.touches(procedure, one))].map((fact) => ({
        procedure,
        fact,
      }));
    });
  }

  graphOf(procedure: Procedure): Flowgraph {
    return cached(this.graphs, procedure, () => backward(buildCfg(procedure.instructions)));
  }

  isCall(procedure: Procedure, node: NodeId): boolean {
    return this.callees(procedure, node).length > 0;
  }

  callees(procedure: Procedure, node: NodeId): Procedure[] {
    return this.effects.aliases.targetsAt(procedure, node);
  }

  /** ⟦x = e⟧(S) = (S ∖ {x}) ∪ vars(e) */
  flow(procedure: Procedure, node: NodeId, fact: Location): Location[] {
    const { reads, mustWrite } = this.effects.accessAt(procedure, node);
    if (fact === ZERO) return reads.filter(({ kind }) => kind !== "heap");
    return mustWrite.includes(fact) ? [] : [fact];
  }

  passArgs({ callee }: Call<Procedure>, fact: Location): Location[] {
    return this.touches(callee, fact) ? [fact] : [];
  }

  /** An argument is live if its parameter is. The callee's own variables end here. */
  returnVal({ caller, node, callee }: Call<Procedure>, fact: Location): Location[] {
    const { locations } = this.effects.aliases;
    const position = callee.parameters.findIndex((one) => locations.variable(callee, one) === fact);
    const actuals = actualsOf(caller.instructions[node] as CallInstruction);
    if (position >= 0) return this.variablesIn(caller, actuals.slice(position, position + 1));
    if (fact.owner === callee && !fact.summary) return [];
    return fact.owner === caller || this.touches(caller, fact) ? [fact] : [];
  }

  /** What every callee may touch goes through them, and they decide about it. */
  callFlow(procedure: Procedure, node: NodeId, fact: Location): Location[] {
    const call = procedure.instructions[node] as CallInstruction;
    const unknown = this.effects
      .memoryAccess(procedure, call)
      .reads.filter(({ kind }) => kind !== "heap");
    if (fact === ZERO) {
      const selector = call.callee.kind === "direct" ? [] : operandsOf(call).slice(0, 1);
      return [...this.variablesIn(procedure, selector), ...unknown];
    }
    if (fact === this.effects.aliases.locations.variable(procedure, call.target)) return [];
    return this.callees(procedure, node).every((callee) => this.touches(callee, fact))
      ? []
      : [fact];
  }

  private touches(procedure: Procedure, variable: Location): boolean {
    return this.effects.footprintOf(procedure).touched.has(variable);
  }

  private variablesIn(procedure: Procedure, operands: readonly Operand[]): Location[] {
    const { locations } = this.effects.aliases;
    return operands.flatMap((one) =>
      one.kind === "variable" ? locations.variable(procedure, one.variable) : [],
    );
  }
}

function* explode(
  problem: LiveVariables,
  solution: IfdsSolution<Procedure, Location>,
  procedure: Procedure,
): Work<ExplodedProcedure> {
  const temporaries = new Map<Location, string>();
  const labelOf = (within: Procedure, fact: Location): FactLabel => {
    if (fact.kind === "temporary")
      return { text: cached(temporaries, fact, () => `%${temporaries.size}`), temporary: true };
    const isForeign = fact.owner !== undefined && fact.owner !== within;
    return { text: isForeign ? `${fact.owner.name}.${fact.name}` : fact.name, temporary: false };
  };
  const at = (within: Procedure, node: NodeId, fact: Location): ExplodedNode => ({
    procedure: within.id,
    node,
    fact: labelOf(within, fact).text,
  });

  const { successors } = buildCfg(procedure.instructions);
  const live = procedure.instructions.map(() => new Set<Location>());
  const edges: ExplodedEdge[] = [];
  const inside: { node: NodeId; after: Location; before: Location; kind: ExplodedEdge["kind"] }[] =
    [];
  for (const node of procedure.instructions.keys()) {
    yield;
    for (const after of [ZERO, ...solution.factsAt(procedure, node)]) {
      const withZero = (facts: Location[]): Location[] =>
        after === ZERO ? [ZERO, ...facts] : facts;
      const isCall = problem.isCall(procedure, node);
      const kind = isCall ? "call-to-return" : "normal";
      const past = isCall
        ? problem.callFlow(procedure, node, after)
        : problem.flow(procedure, node, after);
      for (const before of withZero(past)) inside.push({ node, after, before, kind });

      for (const callee of problem.callees(procedure, node)) {
        const call = { caller: procedure, node, callee };
        for (const start of withZero(problem.passArgs(call, after))) {
          const exit = at(callee, callee.instructions.length - 1, start);
          edges.push({ kind: "call", from: at(procedure, node + 1, after), to: exit });
          const { endSummary = [] } =
            solution.startsOf(callee).find(({ fact }) => fact === start) ?? {};
          for (const { fact: end } of endSummary) {
            for (const before of end === ZERO ? [ZERO] : problem.returnVal(call, end)) {
              edges.push({
                kind: "return",
                from: at(callee, 0, end),
                to: at(procedure, node, before),
              });
              inside.push({ node, after, before, kind: "summary" });
            }
          }
        }
      }
    }
  }

  for (const { node, before } of inside) live[node].add(before);
  for (const { node, after, before, kind } of inside) {
    for (const next of successors[node].filter((one) => live[one].has(after)))
      edges.push({ kind, from: at(procedure, next, after), to: at(procedure, node, before) });
  }
  const facts = live.map((set) =>
    [...set].filter((one) => one !== ZERO).map((one) => labelOf(procedure, one)),
  );
  return { facts, edges };
}
