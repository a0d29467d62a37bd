// One procedure's dataflow problem in a value analysis, on the lattice lift(Variables → Value).

import type { NodeId } from "../../../../ir/instructions";
import { expiringTemporaries } from "../../../../ir/temporaries";
import { lift, map, pointwise } from "../../../../solvers/lattices";
import type { Work } from "../../../../solvers/work";
import type { Options } from "../../../options";
import type { ValueDomain } from "../domains/value-domain";
import type { DataflowProblem } from "../problem";
import type { Scope } from "../scope";
import { assumeOutcome } from "./conditions";
import { Frame, type State, type Surroundings } from "./transfer";
import type { Widening } from "./widening";

export interface Setting<Value> {
  readonly domain: ValueDomain<Value>;
  readonly options: Options;
  readonly widening: Widening<Value>;
  readonly surroundings: Surroundings<Value>;
  /** Filled with what the domain has to say about instructions. */
  readonly remarks: Map<NodeId, string | undefined>;
}

/** The descending sequence need not converge, so it is cut off. */
const NARROWINGS = 5;

export function valueProblem<Value>(
  scope: Scope,
  entry: State<Value>,
  { domain, options, widening, surroundings, remarks }: Setting<Value>,
): DataflowProblem<State<Value>> {
  const { instructions } = scope.procedure;
  const expiring = expiringTemporaries(scope.procedure);

  function* executeAll(frame: Frame<Value>, nodes: readonly NodeId[]): Work<boolean> {
    for (const node of nodes) {
      const instruction = instructions[node];
      if (domain.remark && instruction.kind === "builtin") {
        remarks.set(node, domain.remark(instruction, frame.inputsOf(instruction)));
      }
      if (!(yield* frame.execute(node))) return false;
    }
    return true;
  }

  let widenings = 0;
  const widen = (previous: State<Value>, next: State<Value>): State<Value> => {
    const operator = widening.operatorIn(scope, widenings++);
    return previous && next ? pointwise(previous, next, operator) : next;
  };

  return {
    direction: "forward",
    lattice: lift(map(domain.lattice)),
    boundary: entry,
    widen: domain.widen && widen,
    narrowings: options.narrowing ? NARROWINGS : 0,

    *acrossNode(node, state) {
      if (!state) return undefined;
      const frame = new Frame(scope, domain, surroundings, state);
      for (const variable of scope.declaredBy(node))
        frame.write(variable, domain.uninitialized, true);
      return (yield* executeAll(frame, node.instructions)) ? frame.values : undefined;
    },

    *alongEdge(from, edge, state) {
      if (!state) return undefined;
      const frame = new Frame(scope, domain, surroundings, state);
      // A statement that ends in a condition and has just one edge is an `assert`.
      const outcome = edge.when ?? true;
      if (options.conditions && !assumeOutcome(frame, from.instructions, outcome)) return undefined;
      if (!(yield* executeAll(frame, edge.instructions))) return undefined;
      for (const node of [...from.instructions, ...edge.instructions]) {
        for (const temporary of expiring[node]) frame.values.delete(scope.locationOf(temporary));
      }
      return frame.values;
    },

    show(state) {
      const frame = state && new Frame(scope, domain, surroundings, state);
      const values = Array.from(scope.variables, ([variable, name]) => {
        return [name, frame ? frame.read(variable) : domain.lattice.bottom] as const;
      });
      return domain.show(new Map(values));
    },
  };
}
