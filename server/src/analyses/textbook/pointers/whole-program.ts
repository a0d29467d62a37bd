// The part that the flow-insensitive analyses share: it hands the assignments of all reachable code
// to a solver, and finds the call graph on the fly (Møller and Schwartzbach, section 9.4). The
// analyses differ only in the constraints that they make of an assignment.

import type { NodeId } from "../../../ir/instructions";
import type { Procedure, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import type { Work } from "../../../solvers/work";
import * as calls from "../call-graphs/call-targets";
import { Solutions, takesUnknownArguments, type Solution } from "../call-graphs/roots";
import { liveCandidates } from "../call-graphs/rta";
import { addressOf, contentsOf, direct, Normalizer, type Access, type Source } from "./assignments";
import { Locations, type Location } from "./locations";

export interface PointerConstraints {
  assign(to: Access, from: Source): void;
  /** Reports, now or during a later `solve`, at least the functions and objects that it points to. */
  watch(pointer: Location, react: (target: Location) => void): void;
  solve(): Work<void>;
}

/** Someone who writes the constraints down, and must know which instruction they are made for. */
export interface Scribe {
  at(procedure: Procedure, node: NodeId): void;
}

export interface PointsToConstraints extends PointerConstraints {
  /** What a cell, and each of its fields that is told apart, may point to. */
  contentsOf(cell: Location): ReadonlyMap<Location, readonly Location[]>;
}

export function analyzePointers<Constraints extends PointerConstraints>(
  program: Program,
  newConstraints: () => Constraints,
): Solutions<PointerSolution<Constraints>> {
  return new Solutions(program, (roots) =>
    new PointerSolution(program, newConstraints()).solve(roots),
  );
}

/** Where no value is known because it comes from outside or from broken code, RTA answers. */
export function callGraphFrom(
  program: Program,
  solutions: Solutions<PointerSolution<PointerConstraints>>,
): calls.CallGraph {
  return calls.resolveCalls(
    program,
    ({ caller, node, call }) => {
      const callees = solutions.about(caller).calleesAt(caller, node);
      const hasUnknownValues =
        !solutions.fromEntry.reaches(caller) || caller.broken || takesUnknownArguments(program);
      if (callees.size > 0 || !hasUnknownValues) return callees;
      return liveCandidates(program, caller, call).map((candidate) => candidate.target);
    },
    () => solutions.solve(),
  );
}

/** The function that a location is, or the class of the objects that it stands for. */
export function callableAt(program: Program, location: Location): calls.Callable | undefined {
  const { cell, path } = location;
  if (path.length > 0) return undefined;
  if (cell.kind === "function") return cell.procedure;
  const allocation = cell.kind === "site" ? cell.procedure.instructions[cell.node] : undefined;
  return allocation?.kind === "new-object" ? program.classes.get(allocation.class) : undefined;
}

const INSTRUCTIONS_PER_PAUSE = 32;

export class PointerSolution<Constraints extends PointerConstraints> implements Solution {
  readonly locations = new Locations();
  private readonly callees = new Map<Procedure, Map<NodeId, Set<Procedure>>>();
  /** Reached, but with no constraints yet. */
  private readonly pending: Procedure[] = [];

  constructor(
    private readonly program: Program,
    readonly constraints: Constraints,
    private readonly scribe?: Scribe,
  ) {}

  *solve(roots: readonly Procedure[]): Work<this> {
    for (const root of roots) this.reach(root);
    while (this.pending.length > 0) {
      for (const procedure of this.pending) yield* this.addProcedure(procedure);
      this.pending.length = 0;
      yield* this.constraints.solve();
    }
    return this;
  }

  reaches(procedure: Procedure): boolean {
    return this.callees.has(procedure);
  }

  calleesAt(procedure: Procedure, node: NodeId): ReadonlySet<Procedure> {
    return this.callees.get(procedure)?.get(node) ?? new Set();
  }

  normalizerFor(procedure: Procedure): Normalizer {
    return new Normalizer(this.program, this.locations, procedure);
  }

  private reach(procedure: Procedure): void {
    if (this.reaches(procedure)) return;
    this.callees.set(procedure, new Map());
    this.pending.push(procedure);
  }

  private *addProcedure(procedure: Procedure): Work<void> {
    const normalizer = this.normalizerFor(procedure);
    // Sharing saves time, but a reader would not know the constraints again.
    const results = this.scribe ? new Map<Location, Location>() : this.resultHolders(procedure);
    const substitute = (access: Access): Access =>
      access.indirect ? { ...access, base: results.get(access.base) ?? access.base } : access;
    for (const [node, instruction] of procedure.instructions.entries()) {
      if (node % INSTRUCTIONS_PER_PAUSE === 0) yield;
      this.scribe?.at(procedure, node);
      for (const { to, from } of normalizer.assignmentsAt(node)) {
        if (from)
          this.constraints.assign(substitute(to), { ...from, access: substitute(from.access) });
      }
      if (instruction.kind === "call") this.addCall({ caller: procedure, node, call: instruction });
    }
  }

  /**
   * The variables that are assigned only once, by a direct call, each with that callee's result.
   * They have equal sets, so the callers of a much used function can share their dereferences.
   */
  private resultHolders(procedure: Procedure): Map<Location, Location> {
    const holders = new Map<Location, Location>();
    const assigned = new Set(procedure.parameters);
    for (const step of procedure.instructions) {
      if (!("target" in step)) continue;
      const variable = this.locations.variable(procedure, step.target);
      const callee = step.kind === "call" && calls.directTarget(this.program, step);
      if (assigned.has(step.target)) holders.delete(variable);
      else if (callee) holders.set(variable, this.locations.result(callee));
      assigned.add(step.target);
    }
    return holders;
  }

  private addCall(site: calls.CallSite): void {
    const { callee } = site.call;
    if (callee.kind === "direct") {
      const target = calls.directTarget(this.program, site.call);
      if (target) this.connect(site, target);
      return;
    }
    const selector = callee.kind === "method" ? callee.receiver : callee.pointer;
    const value = this.normalizerFor(site.caller).valueOf(selector);
    if (value?.takes === "address") this.dispatch(site, value.access.base);
    else if (value) this.constraints.watch(value.access.base, (seen) => this.dispatch(site, seen));
  }

  /** A method's `self` gets only the objects that dispatch to it. */
  private dispatch(site: calls.CallSite, pointee: Location): void {
    const callable = callableAt(this.program, pointee);
    const target = callable && calls.dispatch(this.program, site.call, callable);
    if (!target) return;
    this.scribe?.at(site.caller, site.node);
    this.connect(site, target);
    if (site.call.callee.kind === "method") this.pass(addressOf(direct(pointee)), target, 0);
  }

  /** xᵢ = aᵢ for each argument, and target = result. */
  private connect({ caller, node, call }: calls.CallSite, callee: Procedure): void {
    const callees = cached(this.callees.get(caller)!, node, () => new Set<Procedure>());
    if (callees.has(callee)) return;
    callees.add(callee);
    this.reach(callee);

    const normalizer = this.normalizerFor(caller);
    const first = call.callee.kind === "method" ? 1 : 0;
    call.arguments.forEach((actual, index) => {
      this.pass(normalizer.valueOf(actual), callee, first + index);
    });
    const result = contentsOf(direct(this.locations.result(callee)));
    this.constraints.assign(direct(this.locations.variable(caller, call.target)), result);
  }

  private pass(value: Source | undefined, callee: Procedure, position: number): void {
    if (value) this.constraints.assign(direct(this.locations.argument(callee, position)), value);
  }
}
