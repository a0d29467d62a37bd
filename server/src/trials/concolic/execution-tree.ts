// Concolic testing as the textbook has it, with no heuristics: run the simplest input, and then solve
// for each branch not yet taken, nearest to the root first. The runs form a tree of decisions.

import type { Program } from "../../ir/program";
import type { Input } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import { isIllFormed } from "../goals";
import { simplestInput } from "../inputs";
import { not } from "../solver/formula";
import type { Model } from "../solver/linear";
import { solve } from "../solver/solve";
import { followPath, type Decision, type Path } from "./symbolic-run";

export interface Tree {
  /** Nothing if no run has gone this way. */
  content?: Fork | Path;
  dead?: DeadEnd;
}

/** The solver proved that no input goes this way, or it only failed to find one. */
type DeadEnd = "impossible" | "unsolved";

export interface Fork {
  /** As the first run that came here made it. */
  readonly decision: Decision;
  readonly path: Path;
  readonly whenTrue: Tree;
  readonly whenFalse: Tree;
}

export const MOST_PATHS = 20;
export const LIMITS = { steps: 200_000, decisions: 40 };
const FUEL = 5000;

/** A branch of the tree that lies beside one of a path's decisions. */
interface Opening {
  readonly tree: Tree;
  readonly path: Path;
  readonly index: number;
}

export function* exploreTree(program: Program): Work<{ root: Tree; paths: Path[] }> {
  const root: Tree = {};
  const paths: Path[] = [];
  const openings: Opening[] = [];
  function* explore(input: Input): Work<void> {
    const path = yield* wellFormedPath(program, input);
    if (graft(root, path, openings)) paths.push(path);
  }

  yield* explore(simplestInput(program));
  for (const { tree, path, index } of openings) {
    if (paths.length >= MOST_PATHS) break;
    if (tree.content) continue;
    const answer = inputBeside(path, index);
    if (typeof answer !== "string") yield* explore(answer);
    if (!tree.content) tree.dead = answer === "impossible" ? answer : "unsolved";
    yield;
  }
  return { root, paths };
}

/** An input that follows a path up to one of its decisions, and goes the other way there. */
function inputBeside({ decisions, words, trial }: Path, index: number): Input | DeadEnd {
  const wanted = not(decisions[index].formula);
  const before = decisions.slice(0, index);
  const unpinned = before.filter(({ kind }) => kind !== "pin");
  const fuel = { left: FUEL };
  const solveAfter = (prefix: readonly Decision[]): Model | undefined =>
    solve(
      wanted,
      prefix.map(({ formula }) => formula),
      fuel,
    );

  // Without its pins the condition is only a guess, but the run will tell.
  const isPinned = unpinned.length < before.length;
  const model = solveAfter(before) ?? (isPinned ? solveAfter(unpinned) : undefined);
  if (model) return words.inputFor(model, trial.input);
  return fuel.left > 0 && !isPinned ? "impossible" : "unsolved";
}

/** Where the program wants a number and got none, or the reverse, it gets another try. */
function* wellFormedPath(program: Program, input: Input): Work<Path> {
  let path = yield* followPath(program, input, LIMITS);
  for (let tries = 0; tries < LIMITS.decisions && isIllFormed(path.trial, program); tries++) {
    const index = path.decisions.findLastIndex(({ kind }) => kind === "format");
    const repaired = index < 0 ? "unsolved" : inputBeside(path, index);
    if (typeof repaired === "string") break;
    path = yield* followPath(program, repaired, LIMITS);
  }
  return path;
}

/** Adds a path to the tree, unless it is there already or does not fit the forks that are. */
function graft(root: Tree, path: Path, openings: Opening[]): boolean {
  let tree = root;
  for (const [index, decision] of path.decisions.entries()) {
    if (decision.kind !== "branch" && decision.kind !== "safety") continue;
    const isNew = !tree.content;
    const fork = (tree.content ??= { decision, path, whenTrue: {}, whenFalse: {} });
    if (!("decision" in fork) || !isSamePlace(fork.decision, decision)) return false;
    const [taken, other] = decision.outcome
      ? [fork.whenTrue, fork.whenFalse]
      : [fork.whenFalse, fork.whenTrue];
    if (isNew) openings.push({ tree: other, path, index });
    tree = taken;
  }
  if (tree.content) return false;
  tree.content = path;
  return true;
}

function isSamePlace({ step: one }: Decision, { step: other }: Decision): boolean {
  return one.frame.procedure === other.frame.procedure && one.node === other.node;
}
