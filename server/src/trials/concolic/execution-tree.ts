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
  const paths = [yield* wellFormedPath(program, simplestInput(program))];
  const openings = graft(root, paths[0], 0);

  for (const { tree, path, index } of openings) {
    if (paths.length >= MOST_PATHS) break;
    const input = inputBeside(path, index);
    yield;
    if (typeof input === "string") {
      tree.dead = input;
      continue;
    }
    const next = yield* wellFormedPath(program, input);
    const turn = counterpartOf(path, index, next);
    if (turn === undefined) {
      tree.dead = "unsolved";
    } else {
      paths.push(next);
      openings.push(...graft(tree, next, turn + 1));
    }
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

/** Where `other` makes the same decision the other way. After a wrong guess, it does not. */
function counterpartOf(path: Path, index: number, other: Path): number | undefined {
  const { step, kind, outcome } = path.decisions[index];
  const timesHere = ({ decisions }: Path): number[] =>
    decisions.flatMap((one, at) => {
      const isHere =
        one.step.node === step.node && one.step.frame.procedure === step.frame.procedure;
      return isHere && one.kind === kind ? [at] : [];
    });
  const turn = timesHere(other).at(timesHere(path).indexOf(index));
  return turn !== undefined && other.decisions[turn].outcome !== outcome ? turn : undefined;
}

/** Hangs the rest of a path on an empty branch, and gives the branches that open beside it. */
function graft(branch: Tree, path: Path, from: number): Opening[] {
  const openings: Opening[] = [];
  let tree = branch;
  for (const [index, decision] of path.decisions.entries()) {
    if (index < from || decision.kind === "pin" || decision.kind === "format") continue;
    const [taken, other]: Tree[] = [{}, {}];
    const [whenTrue, whenFalse] = decision.outcome ? [taken, other] : [other, taken];
    tree.content = { decision, path, whenTrue, whenFalse };
    openings.push({ tree: other, path, index });
    tree = taken;
  }
  tree.content = path;
  return openings;
}
