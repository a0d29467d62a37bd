// What the pointer analyses' solvers have in common when their work is written down: the analysis is
// run once more, and this time somebody listens.

import type { NodeId } from "../../../../ir/instructions";
import type { Procedure } from "../../../../ir/program";
import type { Compilation } from "../../../../languages/compilation";
import {
  RECORDED_STEPS,
  type Bindings,
  type Constraint,
  type Derivation,
  type DerivationStep,
} from "../../../../languages/derivation";
import { derived } from "../../../results/derived";
import type { Working } from "../../../results/results";
import { fileSpan } from "../../../results/source-names";
import { Solutions } from "../../call-graphs/roots";
import { PointerSolution, type PointerConstraints, type Scribe } from "../whole-program";
import { CellNames } from "./cell-names";

export function transcribed(compilation: Compilation, begin: () => Transcript): Working {
  const { program } = compilation;
  const solutions = new Solutions(program, function* (roots) {
    const transcript = begin();
    const solution = yield* new PointerSolution(program, transcript.solver, transcript).solve(
      roots,
    );
    return { derivation: transcript.finish(), reaches: (one: Procedure) => solution.reaches(one) };
  });
  return derived(function* (id) {
    yield* solutions.solve();
    return solutions.about(program.procedures.get(id)!).derivation;
  });
}

export type Origin = Pick<Constraint, "procedure" | "source">;

export abstract class Transcript implements Scribe {
  /** The analysis, set up to report to this transcript. */
  abstract readonly solver: PointerConstraints;
  protected readonly names: CellNames;
  protected readonly constraints: Constraint[] = [];
  protected origin: Origin | undefined;
  private readonly steps: DerivationStep[] = [];
  private stepCount = 0;

  constructor(private readonly compilation: Compilation) {
    this.names = new CellNames(compilation);
  }

  at(procedure: Procedure, node: NodeId): void {
    const placed = this.compilation.sourceOf(procedure.id);
    const { span, assigned = span } = placed.sourceMap.instructions[node];
    const whole = { start: Math.min(assigned.start, span.start), end: span.end };
    this.origin = { procedure: procedure.id, source: fileSpan(placed, whole) };
  }

  finish(): Derivation {
    const { constraints, steps, stepCount } = this;
    return { constraints, steps, stepCount, solution: this.bindings() };
  }

  /** What is known now. It must not change later. */
  protected abstract bindings(): Bindings;

  /** Gives the constraint's index. */
  protected state(text: string): number {
    return this.constraints.push({ ...this.origin!, text }) - 1;
  }

  /** Only the first steps are put into words. */
  protected step(describe: () => Omit<DerivationStep, "after">): void {
    if (++this.stepCount <= RECORDED_STEPS)
      this.steps.push({ ...describe(), after: this.bindings() });
  }
}
