// Rapid type analysis (Bacon and Sweeney): class hierarchy analysis, restricted to the classes that
// reachable code instantiates and the functions that it uses as values. These are called live. What
// is reachable and what is live depend on each other, and so are found together.

import type { Call, Instruction } from "../../../ir/instructions";
import { operandsOf } from "../../../ir/operands";
import type { Procedure, Program } from "../../../ir/program";
import { cached } from "../../../solvers/collections";
import { finish, SharedWork, type Work } from "../../../solvers/work";
import { resolveCalls, directTarget, type Callable, type CallGraph } from "./call-targets";
import { hierarchyOf, type Candidate } from "./hierarchy";
import { entryRoots, takesUnknownArguments } from "./roots";

export function rapidTypeAnalysis(program: Program): CallGraph {
  return resolveCalls(
    program,
    ({ caller, call }) => liveCandidates(program, caller, call).map(({ target }) => target),
    function* () {
      yield* livenessIn(program);
    },
  );
}

interface Liveness {
  readonly reachable: ReadonlySet<Procedure>;
  readonly live: ReadonlySet<Callable>;
  /** For each set of candidates that was asked about, the live ones. */
  readonly survivors: Map<readonly Candidate[], Candidate[]>;
}

const solutions = new WeakMap<Program, SharedWork<Liveness>>();

function livenessIn(program: Program): Work<Liveness> {
  return cached(solutions, program, () => new SharedWork(solve(program))).result();
}

/** Calls that look alike get the same array. */
export function liveCandidates(
  program: Program,
  caller: Procedure,
  call: Call,
): readonly Candidate[] {
  const candidates = hierarchyOf(program).candidatesFor(call);
  const { reachable, live, survivors } = finish(livenessIn(program));
  // A caller that we cannot see may have instantiated anything.
  if (!reachable.has(caller) || takesUnknownArguments(program)) return candidates;
  return cached(survivors, candidates, () => candidates.filter((one) => live.has(one.callable)));
}

function* solve(program: Program): Work<Liveness> {
  const reachable = new Set(entryRoots(program));
  const live = new Set<Callable>();
  const dynamicCalls = new Set<readonly Candidate[]>();
  /** What becomes reachable as soon as a callable is live. */
  const waiting = new Map<Callable, Procedure[]>();

  const makeLive = (callable: Callable): void => {
    live.add(callable);
    for (const target of waiting.get(callable) ?? []) reachable.add(target);
    waiting.delete(callable);
  };
  const addCall = (call: Call): void => {
    if (call.callee.kind === "direct") {
      const target = directTarget(program, call);
      if (target) reachable.add(target);
      return;
    }
    const candidates = hierarchyOf(program).candidatesFor(call);
    if (dynamicCalls.has(candidates)) return;
    dynamicCalls.add(candidates);
    for (const { callable, target } of candidates) {
      if (live.has(callable)) reachable.add(target);
      else cached(waiting, callable, (): Procedure[] => []).push(target);
    }
  };

  // A set is its own worklist: the loop also visits what is added on the way.
  for (const procedure of reachable) {
    for (const instruction of procedure.instructions) {
      callablesMadeBy(instruction, program).forEach(makeLive);
      if (instruction.kind === "call") addCall(instruction);
    }
    yield;
  }
  return { reachable, live, survivors: new Map() };
}

function callablesMadeBy(instruction: Instruction, program: Program): Callable[] {
  const functions = operandsOf(instruction).flatMap((operand) =>
    operand.kind === "function" ? (program.procedures.get(operand.procedure) ?? []) : [],
  );
  const instantiated = instruction.kind === "new-object" && program.classes.get(instruction.class);
  return instantiated ? [...functions, instantiated] : functions;
}
