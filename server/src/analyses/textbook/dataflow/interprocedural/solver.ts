// A value analysis across calls (Møller and Schwartzbach, chapter 7). A procedure is solved once for
// each calling context, when a call first needs it. It is solved again whenever something that it
// read has grown: its entry state, the exit state of a callee, or a summary location.

import type { NodeId } from "../../../../ir/instructions";
import type { Procedure } from "../../../../ir/program";
import { append, cached } from "../../../../solvers/collections";
import { map, pointwise } from "../../../../solvers/lattices";
import type { Work } from "../../../../solvers/work";
import type { Options } from "../../../options";
import type { ValueDomain } from "../domains/value-domain";
import type { Effects } from "../memory/effects";
import type { Location } from "../memory/locations";
import { solveProblem } from "../problem";
import type { Scope } from "../scope";
import { Activations, type Activation, type Boundary } from "./activations";
import { entryState, type State, type Surroundings, type Values } from "./transfer";
import { valueProblem } from "./value-problem";
import { Widening } from "./widening";

/** Calls can feed a value back into itself without any loop, so they widen too, but late. */
const WIDENING_DELAY = 16;

/** Deeper calls wait on the worklist, which keeps a long call chain off the JavaScript stack. */
const MAX_DEPTH = 50;

interface Summary<Value> {
  value: Value;
  growths: number;
  readonly readers: Set<Activation<Value>>;
}

export class InterproceduralSolver<Value> {
  /** What each procedure that is called from outside is given. */
  readonly seeds = new Map<Procedure, Values<Value>>();
  private readonly activations: Activations<Value>;
  private readonly widening: Widening<Value>;
  private readonly summaries = new Map<Location, Summary<Value>>();
  private readonly worklist = new Set<Activation<Value>>();
  private readonly running = new Set<Activation<Value>>();
  private readonly roots = new Set<Activation<Value>>();

  constructor(
    private readonly effects: Effects,
    private readonly domain: ValueDomain<Value>,
    private readonly options: Options,
  ) {
    this.activations = new Activations(effects, domain, options);
    this.widening = new Widening(domain, options.widening);
  }

  /** Analyses a call from outside, and gives its exit state. Whatever is not given is unknown. */
  *solveFrom(procedure: Procedure, globals: Values<Value>): Work<State<Value>> {
    const { unknown } = this.domain;
    const root = this.activations.rootOf(procedure);
    const actuals = procedure.parameters.map(() => unknown);
    const entry = entryState(
      this.effects,
      procedure,
      actuals,
      (one) => globals.get(one) ?? unknown,
    );
    this.seeds.set(procedure, entry);
    this.roots.add(root);
    this.growEntry(root, entry, root.scope);
    for (const activation of this.worklist) yield* this.solve(activation);
    return root.exit.state;
  }

  /** By procedure, the activations that the final solution uses. The way there leaves others behind. */
  liveActivations(): Map<Procedure, Activation<Value>[]> {
    const live = new Set(this.roots);
    const byProcedure = new Map<Procedure, Activation<Value>[]>();
    for (const activation of live) {
      append(byProcedure, activation.scope.procedure, activation);
      for (const callee of [...activation.callees.values()].flat()) live.add(callee);
    }
    return byProcedure;
  }

  get notes(): string[] {
    return [...this.widening.notes, ...this.activations.notes];
  }

  private *solve(activation: Activation<Value>): Work<void> {
    const { domain, options, widening } = this;
    const { scope, remarks } = activation;
    this.worklist.delete(activation);
    this.running.add(activation);
    activation.callees.clear();
    const surroundings = this.surroundingsOf(activation);
    const problem = valueProblem(scope, activation.entry.state, {
      domain,
      options,
      widening,
      surroundings,
      remarks,
    });
    const solution = yield* solveProblem(scope.graph, problem, options.solver);
    activation.solved = { problem, solution };
    this.running.delete(activation);

    const final = solution.after[scope.graph.exit];
    if (!final) return;
    const { writes } = this.effects.footprintOf(scope.procedure);
    const exit = [...final].filter(([one]) => one === scope.locations.result || writes.has(one));
    if (this.grow(activation.exit, new Map(exit), scope)) {
      for (const caller of activation.callers) this.worklist.add(caller);
    }
  }

  private surroundingsOf(activation: Activation<Value>): Surroundings<Value> {
    return {
      call: (node, entries) => this.call(activation, node, entries),
      readSummary: (location) => {
        const summary = this.summaryOf(location);
        summary.readers.add(activation);
        return summary.value;
      },
      addToSummary: (location, value) => {
        const { lattice } = this.domain;
        const summary = this.summaryOf(location);
        if (lattice.leq(value, summary.value)) return;
        const widen = this.delayedWidening(activation.scope, summary.growths++);
        summary.value = widen(summary.value, lattice.join(summary.value, value));
        for (const reader of summary.readers) this.worklist.add(reader);
      },
    };
  }

  private *call(
    caller: Activation<Value>,
    node: NodeId,
    entries: ReadonlyMap<Procedure, Values<Value>>,
  ): Work<State<Value>[]> {
    const callees: Activation<Value>[] = [];
    for (const [target, entry] of entries) {
      const callee = this.activations.calleeOf(caller, node, target, entry);
      this.growEntry(callee, entry, caller.scope);
      const canRunNow = !this.running.has(callee) && this.running.size < MAX_DEPTH;
      if (canRunNow && this.worklist.has(callee)) yield* this.solve(callee);
      callee.callers.add(caller);
      callees.push(callee);
    }
    caller.callees.set(node, callees);
    return callees.map(({ exit }) => exit.state);
  }

  private growEntry(activation: Activation<Value>, entry: Values<Value>, from: Scope): void {
    if (this.grow(activation.entry, entry, from)) this.worklist.add(activation);
  }

  /** Joins more values into an entry or exit state. Returns whether that changed it. */
  private grow(boundary: Boundary<Value>, more: Values<Value>, from: Scope): boolean {
    const { lattice } = this.domain;
    const old = boundary.state;
    if (old && map<Location, Value>(lattice).leq(more, old)) return false;
    const widen = this.delayedWidening(from, boundary.growths++);
    boundary.state = pointwise(old ?? new Map(), more, (was, value) =>
      widen(was, lattice.join(was, value)),
    );
    return true;
  }

  private delayedWidening(scope: Scope, growths: number): (previous: Value, next: Value) => Value {
    if (growths < WIDENING_DELAY) return (_previous, next) => next;
    return this.widening.operatorIn(scope, growths);
  }

  private summaryOf(location: Location): Summary<Value> {
    const isOutside = location === this.effects.aliases.locations.outside;
    const value = isOutside ? this.domain.unknown : this.domain.lattice.bottom;
    return cached(this.summaries, location, () => ({ value, growths: 0, readers: new Set() }));
  }
}
