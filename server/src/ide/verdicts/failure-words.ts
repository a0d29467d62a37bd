// The message of a finding that a run has confirmed: its input first, and then what went wrong.

import type { Failure } from "../../interpreter/failure";
import { failureSpan } from "../../interpreter/report";
import type { ArrayCell } from "../../interpreter/values";
import { asGiven, phraseOf, spelled } from "../../trials/inputs";
import type { Refutation } from "../../trials/trials";
import type { Snapshot } from "../../workspace/snapshot";
import { placeNotes } from "../diagnostics/finding";
import { nullDereference } from "../diagnostics/null-dereference";
import { nullOperand } from "../diagnostics/null-operand";
import { birthClause } from "../diagnostics/paths";
import { viewOf, type ProcedureView } from "../procedure-view";
import { birthOf } from "./birth";
import { evidenceOf, runNotes } from "./run-notes";
import type { Verdict } from "./verdict";

export function failureVerdict(snapshot: Snapshot, refutation: Refutation): Verdict {
  const { compilation } = snapshot;
  const { goal, trial, history } = refutation;
  const failure = trial.outcome.failure!;
  const view = viewOf(snapshot, failure.at!.procedure);
  const what = whatWentWrong(view, failure, refutation);
  const birth = birthOf(compilation.program, refutation);
  const cause = birth && birthClause(snapshot, birth, view.procedure.id);

  const phrase = phraseOf(compilation.program, trial.input);
  const isElsewhere = goal.inImport || failure.kind === "dangling";
  const where = isElsewhere ? `in \`${view.procedure.name}\`, ` : "";
  const why = cause && failure.kind !== "uninitialized" ? `; ${cause}` : "";
  const path = placeNotes(compilation, runNotes(snapshot, history, birth)) ?? [];
  const end = { span: failureSpan(compilation, failure), message: `the run fails here: ${what}` };
  return {
    kind: "seen",
    message: `fails ${phrase}: ${where}${what}${why}`,
    related: isElsewhere ? [...path, end] : path,
    witness: { ...asGiven(trial.input), phrase },
  };
}

function whatWentWrong(view: ProcedureView, failure: Failure, refutation: Refutation): string {
  const { kind, message, operand = 0 } = failure;
  const { node } = failure.at!;
  const { span, operands, dereference } = view.sourceMap.instructions[node];
  const { failing } = refutation.trial;
  if (kind === "uninitialized" && failing) {
    return `${view.quote(dereference ?? span)} is used before it has a value`;
  }
  if (operands[operand] === undefined) return message;
  const quote = view.quote(operands[operand]);
  const value = failing?.operands[operand] ?? null;
  /** "the index `i` is 3", but not "the index `3` is 3". */
  const stated = (role: string): string =>
    quote === `\`${value}\`` ? `${role} is ${value}` : `${role} ${quote} is ${value}`;
  const nullSubject = quote === "`null`" ? "the value" : quote;

  switch (kind) {
    case "null-dereference":
      return `${nullSubject} is null ${nullDereference(view, node).circumstance}`;
    case "null-operand":
      return `${nullSubject} is null ${nullOperand(view, node, operand).circumstance}`;
    case "uninitialized":
      return `${quote} is read before it has a value`;
    case "division":
      return `${stated("the divisor")}${value === 0n ? "" : ", but `%` needs a positive one"}`;
    case "bounds": {
      if ((value as bigint) < 0n) return `${stated("the index")}, but the first index is 0`;
      const { length } = (failing!.operands[0] as ArrayCell).elements;
      const size = `${length} ${length === 1 ? "element" : "elements"}`;
      return `${stated("the index")}, but ${view.quote(operands[0])} has ${size}`;
    }
    case "negative-length":
      return `${stated("the length")}, but it must not be negative`;
    case "assertion":
      return `the assertion ${quote} is false${evidenceOf(view, refutation.history.operands[0])}`;
    case "dangling":
      return `${view.quote(dereference ?? span)} uses ${spelled(value)}, whose function has returned`;
    default:
      return message;
  }
}
