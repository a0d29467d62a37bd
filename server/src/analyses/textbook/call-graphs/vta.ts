// Variable type analysis: the running example of Naeem, Lhoták and Rodriguez, "Practical Extensions
// to the IFDS Algorithm", on SSA form. It follows types through variables, arguments and results,
// but not through memory: what is loaded may be anything that its annotation allows. An annotation
// that a value meets plays the part of the paper's cast.

import type {
  Call,
  Instruction,
  NodeId,
  Operand,
  Place,
  VariableId,
} from "../../../ir/instructions";
import { actualsOf } from "../../../ir/operands";
import type { ClassId, Procedure, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { solveIfds } from "../../../solvers/ifds/ifds";
import * as ifds from "../../../solvers/ifds/problem";
import { directTarget, resolveCalls, type CallGraph } from "./call-targets";
import type { Candidate } from "./hierarchy";
import { Solutions } from "./roots";
import { liveCandidates } from "./rta";
import { TrackedNames } from "./vta-names";
import { ANY, Types, type Type } from "./vta-types";

export function variableTypeAnalysis(program: Program): CallGraph {
  const solutions = new Solutions(program, function* (roots) {
    const problem = new TypeProblem(program);
    const solution = yield* solveIfds(problem, problem.seeds(roots));
    return { solution, reaches: (procedure: Procedure) => solution.isReached(procedure, 0) };
  });
  return resolveCalls(
    program,
    ({ caller, node }) => solutions.about(caller).solution.calleesAt(caller, node),
    () => solutions.solve(),
  );
}

/** ⟨v, t⟩: the SSA name `v` may hold something of type `t`. Equal facts are the same object. */
export interface Fact {
  readonly name: VariableId;
  readonly type: Type;
}

/** The name for what a procedure returns. */
const RESULT: VariableId = -1;
const ZERO: Fact = { name: -2, type: ANY };

export class TypeProblem implements ifds.IfdsProblem<Procedure, Fact> {
  readonly zero = ZERO;
  private readonly types: Types;
  private readonly facts = new Map<Type, Map<VariableId, Fact>>();
  private readonly names = new Map<Procedure, TrackedNames>();
  private readonly targets = new Map<readonly Candidate[], Map<Type, Set<Procedure>>>();

  constructor(private readonly program: Program) {
    this.types = new Types(program);
  }

  readonly subsumption: ifds.Subsumption<Fact> = {
    moreGeneral: ({ name, type }) => this.factsAbout(name, this.types.moreGeneral(type)),
    estimate: ({ type }) => -this.types.moreGeneral(type).length,
  };

  /** A real `main` is given integers and strings. Any other root may be given anything. */
  seeds(roots: readonly Procedure[]): ifds.Seed<Procedure, Fact>[] {
    const { entry } = this.program;
    return roots.flatMap((procedure) => {
      const isMain = procedure.id === entry?.procedure && entry.arguments !== "unknown";
      const unknown = isMain ? [] : procedure.parameters.map((name) => this.fact(name, ANY));
      return [ZERO, ...unknown].map((fact) => ({ procedure, fact }));
    });
  }

  graphOf(procedure: Procedure): ifds.Flowgraph {
    return ifds.forward(this.namesOf(procedure).ssa.cfg);
  }

  isCall(procedure: Procedure, node: NodeId): boolean {
    return procedure.instructions[node].kind === "call";
  }

  /** The call graph grows with the types that reach each receiver or function pointer. */
  callees(procedure: Procedure, node: NodeId, fact: Fact): Procedure[] {
    const call = this.callAt(procedure, node);
    const { callee } = call;
    if (callee.kind === "direct") {
      const target = directTarget(this.program, call);
      return target ? [target] : [];
    }
    const selector = callee.kind === "method" ? callee.receiver : callee.pointer;
    const types = this.typesOf(procedure, selector, fact);
    return types.flatMap((type) => [...this.targetsFor(procedure, call, type)]);
  }

  /** Figure 3. In SSA form an assignment kills nothing, so only a cast removes a fact. */
  flow(procedure: Procedure, node: NodeId, fact: Fact): Fact[] {
    const names = this.namesOf(procedure);
    const instruction = names.ssa.instructions[node];
    if (instruction.kind === "return") {
      return [fact, ...this.factsAbout(RESULT, this.typesOf(procedure, instruction.value, fact))];
    }
    if (instruction.kind === "check" && names.refersTo(instruction.value, fact.name)) {
      const { base } = instruction.type;
      if (base.kind === "class")
        return this.factsAbout(fact.name, this.cast(fact.type, base.class));
    }
    if (fact !== ZERO) return [fact];
    if (!("target" in instruction)) return [];
    return this.factsAbout(instruction.target, this.typesMadeBy(instruction));
  }

  passArgs({ caller, node, callee }: ifds.Call<Procedure>, fact: Fact): Fact[] {
    const call = this.callAt(caller, node);
    const actuals = actualsOf(call).slice(0, callee.parameters.length);
    return actuals.flatMap((actual, index) => {
      const types = this.typesOf(caller, actual, fact);
      if (index > 0 || call.callee.kind !== "method") {
        return this.factsAbout(callee.parameters[index], types);
      }
      // A method only gets the receivers that dispatch to it.
      const receivers = types.filter((type) => this.targetsFor(caller, call, type).has(callee));
      const selves = receivers.flatMap((type) => this.cast(type, callee.owner));
      return this.factsAbout(callee.parameters[0], selves);
    });
  }

  /** Section 5: an argument comes back with the type that the callee's casts have left it. */
  returnVal({ caller, node, callee }: ifds.Call<Procedure>, atExit: Fact, atCall: Fact): Fact[] {
    if (atExit.name === RESULT) return [this.fact(this.callAt(caller, node).target, atExit.type)];
    const comesBack = callee.parameters.includes(atExit.name) && this.isLent(caller, node, atCall);
    return comesBack ? [this.fact(atCall.name, atExit.type)] : [];
  }

  callFlow(procedure: Procedure, node: NodeId, fact: Fact): Fact[] {
    return fact === ZERO || this.isLent(procedure, node, fact) ? [] : [fact];
  }

  /** Section 6: a φ copies only from the source that belongs to the edge taken. */
  alongEdge(procedure: Procedure, from: NodeId, to: NodeId, fact: Fact): Fact[] {
    if (fact === ZERO) return [];
    if (fact.name === RESULT) return [fact];
    const names = this.namesOf(procedure);
    const { phis, cfg } = names.ssa;
    const holders = phis[to].some((phi) => phi.target === fact.name) ? [] : [fact.name];
    for (const { target, sources } of phis[to]) {
      const source = sources[cfg.predecessors[to].indexOf(from)];
      if (names.originOf(source) === fact.name) holders.push(target);
    }
    return holders
      .filter((name) => names.isLive(name, to))
      .map((name) => this.fact(name, fact.type));
  }

  /**
   * Whether a fact travels through the callee in place of past it. It must be certain that there is
   * a callee to bring it back, so this is for direct calls only.
   */
  private isLent(caller: Procedure, node: NodeId, fact: Fact): boolean {
    const call = this.callAt(caller, node);
    const callee = directTarget(this.program, call);
    if (!callee || callee.broken) return false;
    return call.arguments.some((actual) => this.namesOf(caller).refersTo(actual, fact.name));
  }

  private typesMadeBy(instruction: Instruction): Type[] {
    switch (instruction.kind) {
      case "new-object": {
        const made = this.program.classes.get(instruction.class);
        return [made ? this.types.exactly(made) : ANY];
      }
      case "copy":
        return this.typesOfConstant(instruction.source);
      case "load":
        return this.typesStoredIn(instruction.place);
      case "select":
        return [ANY];
      default:
        return [];
    }
  }

  private typesStoredIn(place: Place): Type[] {
    if (place.kind === "field") return this.types.ofField(place.field);
    if (place.kind !== "global") return [ANY];
    return this.types.declaredAs(this.program.globals.get(place.global)?.type);
  }

  /** The types that one fact gives to an operand. A constant has its type from zero. */
  private typesOf(procedure: Procedure, operand: Operand, fact: Fact): Type[] {
    if (fact === ZERO) return this.typesOfConstant(operand);
    return this.namesOf(procedure).refersTo(operand, fact.name) ? [fact.type] : [];
  }

  private typesOfConstant(operand: Operand): Type[] {
    const named = operand.kind === "function" && this.program.procedures.get(operand.procedure);
    if (named) return [this.types.exactly(named)];
    return operand.kind === "unknown" ? [ANY] : [];
  }

  private cast(type: Type, to: ClassId | undefined): Type[] {
    const declared = to && this.program.classes.get(to);
    return declared ? this.types.cast(type, declared) : [type];
  }

  /** A cone or `any` stands only for those of its members that RTA finds live. */
  private targetsFor(caller: Procedure, call: Call, type: Type): ReadonlySet<Procedure> {
    const candidates = liveCandidates(this.program, caller, call);
    const byType = cached(this.targets, candidates, () => new Map<Type, Set<Procedure>>());
    return cached(byType, type, () => {
      const included = candidates.filter(({ callable }) => this.types.includes(type, callable));
      return new Set(included.map(({ target }) => target));
    });
  }

  private callAt(procedure: Procedure, node: NodeId): Call {
    return this.namesOf(procedure).ssa.instructions[node] as Call;
  }

  private namesOf(procedure: Procedure): TrackedNames {
    return cached(this.names, procedure, () => new TrackedNames(procedure));
  }

  private factsAbout(name: VariableId, types: readonly Type[]): Fact[] {
    return types.map((type) => this.fact(name, type));
  }

  private fact(name: VariableId, type: Type): Fact {
    const byName = cached(this.facts, type, () => new Map<VariableId, Fact>());
    return cached(byName, name, () => ({ name, type }));
  }
}
