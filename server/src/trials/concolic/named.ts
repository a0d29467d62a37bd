// `tealtip analyze concolic`: the execution tree, as a list of paths and as a drawing.

import type { NamedAnalysis } from "../../analyses/analysis";
import type { DrawnEdge, DrawnNode } from "../../analyses/results/drawing";
import type { ExploredPath } from "../../analyses/results/results";
import { fileSpan, positionIn, sourceText } from "../../analyses/results/source-names";
import { admit, failureSpan } from "../../interpreter/report";
import type { Compilation } from "../../languages/compilation";
import { instantly } from "../../solvers/work";
import { asGiven, parametersOf, phraseOf, spelled } from "../inputs";
import { not } from "../solver/formula";
import { wasStopped, type Trial } from "../trial";
import { exploreTree, LIMITS, MOST_PATHS, type Fork, type Tree } from "./execution-tree";
import { FormulaPrinter } from "./formula-text";
import type { Path } from "./symbolic-run";

export const concolic: NamedAnalysis = {
  name: "concolic",
  summary: "Concolic testing: each path with its condition and an input",
  yields: ["graph", "paths"],
  *run({ compilation }) {
    const obstacle = obstacleIn(compilation);
    if (obstacle) {
      const graph = { nodes: [], edges: [] };
      return { paths: [], graph: () => instantly(graph), notes: () => [obstacle] };
    }
    const { root, paths } = yield* exploreTree(compilation.program);
    const picture = new Picture(compilation, paths);
    picture.add(root);
    const { nodes, edges } = picture;
    return {
      paths: paths.map((path) => listed(compilation, path)),
      graph: () => instantly({ nodes, edges }),
      notes: () => notesOn(paths, picture.isPartial),
    };
  },
};

function obstacleIn(compilation: Compilation): string | undefined {
  if (!admit(compilation).runnable) return "The program has errors, so it cannot be run.";
  return compilation.program.entry ? undefined : "There is no `main` to run.";
}

function notesOn(paths: readonly Path[], isPartial: boolean): string[] {
  const cut = `Only the first ${LIMITS.decisions} decisions of a run are followed.`;
  const pinned = "A run's own value stood in for an index or a factor, so paths may be missing.";
  const isPinned = ({ decisions }: Path): boolean => decisions.some(({ kind }) => kind === "pin");
  return [
    ...(paths.some(isPinned) ? [pinned] : []),
    ...(isPartial ? [`Exploration stopped after ${MOST_PATHS} paths.`] : []),
    ...(paths.some(isCut) ? [cut] : []),
  ];
}

function isCut({ decisions }: Path): boolean {
  return decisions.length >= LIMITS.decisions;
}

function listed(compilation: Compilation, path: Path): ExploredPath {
  const { trial, decisions } = path;
  const printer = printerFor(compilation, path);
  const condition = new Set(decisions.flatMap(({ formula }) => printer.conjuncts(formula)));
  return {
    condition: isCut(path) ? [...condition, "…"] : [...condition],
    ...asGiven(trial.input),
    given: givenTo(compilation, trial),
    outcome: outcomeOf(compilation, trial),
    fails: fails(trial),
  };
}

function printerFor({ program }: Compilation, { words }: Path): FormulaPrinter {
  return new FormulaPrinter(words, parametersOf(program));
}

function givenTo({ program }: Compilation, { input }: Trial): string {
  const isEmpty = input.arguments.length + input.input.length === 0;
  return isEmpty ? "none" : phraseOf(program, input).replace(/^(for|on the input|on) /, "");
}

function fails(trial: Trial): boolean {
  return trial.outcome.failure !== undefined && !wasStopped(trial);
}

function outcomeOf(compilation: Compilation, trial: Trial): string {
  const { failure, result } = trial.outcome;
  if (!failure) return `returns ${spelled(result)}`;
  if (wasStopped(trial)) return failure.message;
  const { uri, start } = failureSpan(compilation, failure);
  const { line, column } = positionIn(compilation.files.get(uri)!, start);
  const file = uri === compilation.root.uri ? "" : `${uri.slice(uri.lastIndexOf("/") + 1)}:`;
  return `fails at ${file}${line}:${column}: ${failure.message}`;
}

const DEAD_ENDS = { impossible: "impossible", unsolved: "no input found" };

class Picture {
  readonly nodes: DrawnNode[] = [];
  readonly edges: DrawnEdge[] = [];
  /** Some branch has not been explored. */
  isPartial = false;

  constructor(
    private readonly compilation: Compilation,
    private readonly paths: readonly Path[],
  ) {}

  /** Gives the subtree's root, which is marked if a run through it fails. */
  add({ content, dead }: Tree): DrawnNode {
    if (content && "decision" in content) return this.addFork(content);
    if (content) return this.addLeaf(content);
    this.isPartial ||= !dead;
    return this.addNode({ kind: "terminal", label: dead ? DEAD_ENDS[dead] : "…" });
  }

  private addFork({ decision, path, whenTrue, whenFalse }: Fork): DrawnNode {
    const { step, kind, formula, outcome } = decision;
    const placed = this.compilation.sourceOf(step.frame.procedure.id);
    const { span } = placed.sourceMap.instructions[step.node];
    const code = sourceText(placed, span);
    const printer = printerFor(this.compilation, path);
    const condition = printer.conjuncts(outcome ? formula : not(formula)).join(" and ");
    const node = this.addNode({
      kind: "condition",
      label: code,
      below: condition === code ? undefined : [condition],
      source: fileSpan(placed, span),
    });

    const labels = kind === "safety" ? ["safe", "fails"] : ["true", "false"];
    const marks = [whenTrue, whenFalse].map((tree, index) => {
      const { id, mark } = this.add(tree);
      this.edges.push({ from: node.id, to: id, kind: "plain", label: labels[index], mark });
      return mark;
    });
    return { ...node, mark: marks.find((mark) => mark) };
  }

  private addLeaf(path: Path): DrawnNode {
    const { compilation } = this;
    const { trial } = path;
    const { failure } = trial.outcome;
    return this.addNode({
      kind: "statement",
      label: `path ${this.paths.indexOf(path) + 1}: ${givenTo(compilation, trial)}`,
      below: [outcomeOf(compilation, trial)],
      source: failure && failureSpan(compilation, failure),
      mark: fails(trial) ? "path" : undefined,
    });
  }

  private addNode(parts: Omit<DrawnNode, "id">): DrawnNode {
    const node = { id: `${this.nodes.length}`, ...parts };
    this.nodes.push(node);
    return node;
  }
}
