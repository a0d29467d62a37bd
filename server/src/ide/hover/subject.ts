// Which value a position in the text stands for.

import { NOTHING, joinAll, type Activation, type Value } from "../../analyses/values";
import type { Instruction, NodeId, VariableId } from "../../ir/instructions";
import { touches, type Span } from "../../languages/span";
import type { Snapshot } from "../../workspace/snapshot";
import { viewsAt, type ProcedureView } from "../procedure-view";

export interface Subject {
  readonly view: ProcedureView;
  /** Counted from the view's unit. */
  readonly span: Span;
  /** An assignment's left side; an operand; what an expression computes; a declared variable. */
  readonly role: "assigned" | "operand" | "result" | "declared";
  readonly node?: NodeId;
  /** Nothing, in a context that does not get here. */
  valueIn(activation: Activation): Value;
}

/** The smallest one around the offset; of equals, the first that `subjectsAt` gives. */
export function subjectAt(snapshot: Snapshot, offset: number): Subject | undefined {
  let best: Subject | undefined;
  let bestSize = Infinity;
  for (const view of viewsAt(snapshot, offset)) {
    const at = offset - view.offset;
    for (const subject of subjectsAt(view, at)) {
      const { start, end } = subject.span;
      // A span that merely ends here counts only if none goes on.
      const size = end - start + (end === at ? view.file.text.length : 0);
      if (size < bestSize) [best, bestSize] = [subject, size];
    }
  }
  return best;
}

function* subjectsAt(view: ProcedureView, at: number): Iterable<Subject> {
  const { procedure, sourceMap } = view;
  const sources = [...sourceMap.instructions.entries()];
  const resultAt =
    (node: NodeId) =>
    (activation: Activation): Value =>
      activation.steps[node]?.result ?? NOTHING;

  for (const [node, { assigned }] of sources) {
    if (assigned && touches(assigned, at))
      yield { view, span: assigned, role: "assigned", node, valueIn: resultAt(node) };
  }
  for (const [node, { span, synthetic }] of sources) {
    if (!synthetic && touches(span, at) && isExpression(procedure.instructions[node])) {
      yield { view, span, role: "result", node, valueIn: resultAt(node) };
    }
  }
  for (const [variable, span] of sourceMap.variables.entries()) {
    if (span && touches(span, at)) {
      yield {
        view,
        span,
        role: "declared",
        valueIn: (activation) => everythingIn(activation, variable),
      };
    }
  }
  for (const [node, { span: whole, operands, synthetic }] of sources) {
    for (const [index, span] of operands.entries()) {
      // What lowering made up has its instruction's span.
      if (!touches(span, at) || (synthetic && span === whole)) continue;
      const valueIn = (activation: Activation): Value =>
        activation.steps[node]?.operands[index] ?? NOTHING;
      yield { view, span, role: "operand", node, valueIn };
    }
  }
}

/** A copy is its operand, and `output` is a statement. */
function isExpression(step: Instruction): boolean {
  return (
    "target" in step && step.kind !== "copy" && !(step.kind === "builtin" && step.name === "output")
  );
}

/** A parameter's arguments, or all that a local is ever given. */
function everythingIn({ procedure, input, steps }: Activation, variable: VariableId): Value {
  const parameter = procedure.parameters.indexOf(variable);
  if (parameter >= 0) return input.parameters[parameter];
  // A load counts too, since others may store through a pointer to it.
  const concerns = (step: Instruction): boolean => {
    if ("target" in step && step.target === variable) return true;
    if (step.kind !== "load" && step.kind !== "store") return false;
    return (
      step.place.kind === "local" &&
      step.place.variable === variable &&
      step.place.path.length === 0
    );
  };
  const relevant = steps.filter((_, node) => concerns(procedure.instructions[node]));
  return joinAll(relevant.map((step) => step?.result ?? NOTHING));
}
