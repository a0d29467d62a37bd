// Static single assignment form, after Cytron et al. Instructions keep their indices, so the source
// map and the control flow graph serve both forms.

import { withItem } from "../solvers/collections";
import { buildCfg, type Cfg } from "./cfg";
import { dominanceFrontiers, dominatorTree, type DominatorTree } from "./dominators";
import type { Instruction, NodeId, Operand, VariableId } from "./instructions";
import { mapOperands, operandsOf, targetOf } from "./operands";
import type { Procedure } from "./program";
import { readOf } from "./singletons";

export interface Ssa {
  readonly cfg: Cfg;
  readonly dominators: DominatorTree;
  /** Their variables are indices into `names`. A `local` place still has the procedure's variable. */
  readonly instructions: readonly Instruction[];
  /** By node: the φ-functions that run, all at once, on each edge into it. */
  readonly phis: readonly (readonly Phi[])[];
  /**
   * Name `v` is the value that variable `v` has on entry: an argument, or uninitialised. The names
   * that instructions and φ-functions define follow those.
   */
  readonly names: readonly SsaName[];
}

export interface SsaName {
  readonly variable: VariableId;
  readonly definedBy: "entry" | "instruction" | "phi";
  readonly node: NodeId;
}

export interface Phi {
  readonly target: VariableId;
  /** In the order of the node's predecessors. */
  readonly sources: readonly VariableId[];
}

interface OpenPhi {
  readonly variable: VariableId;
  target: VariableId;
  readonly sources: VariableId[];
}

const NO_PHIS: readonly OpenPhi[] = [];

const forms = new WeakMap<Procedure, Ssa>();

export function ssaOf(procedure: Procedure): Ssa {
  const ssa = forms.get(procedure) ?? buildSsa(procedure);
  forms.set(procedure, ssa);
  return ssa;
}

function buildSsa(procedure: Procedure): Ssa {
  const cfg = buildCfg(procedure.instructions);
  const dominators = dominatorTree(cfg, cfg.entry);
  const phis = placePhis(procedure, cfg, dominators);
  const { instructions, names } = rename(procedure, cfg, dominators, phis);
  return { cfg, dominators, instructions, phis, names };
}

/** A φ goes on the iterated dominance frontier of a variable's definitions, where it is live. */
function placePhis(
  procedure: Procedure,
  cfg: Cfg,
  dominators: DominatorTree,
): (readonly OpenPhi[])[] {
  const { instructions, variables } = procedure;
  const phis = instructions.map(() => NO_PHIS);
  const frontiers = dominanceFrontiers(cfg, dominators);
  const definitions = variables.map((): NodeId[] => []);
  const uses = variables.map((): NodeId[] => []);
  // Only a variable that is read outside the run of instructions that defined it can need a φ (Briggs et al.).
  const crossing = variables.map(() => false);
  let runStart = 0;
  instructions.forEach((instruction, node) => {
    const previous = cfg.predecessors[node];
    if (previous.length !== 1 || previous[0] !== node - 1) runStart = node;
    for (const operand of operandsOf(instruction)) {
      if (operand.kind !== "variable") continue;
      uses[operand.variable].push(node);
      if ((definitions[operand.variable].at(-1) ?? -1) < runStart)
        crossing[operand.variable] = true;
    }
    const target = targetOf(instruction);
    if (target !== undefined) definitions[target].push(node);
  });

  definitions.forEach((defining, variable) => {
    if (!crossing[variable]) return;
    const joins = new Set<NodeId>();
    for (const node of defining) for (const join of frontiers[node]) joins.add(join);
    if (joins.size === 0) return;
    const live = liveNodes(cfg, uses[variable], new Set(defining));
    for (const join of joins) {
      for (const further of frontiers[join]) joins.add(further);
      if (!live.has(join)) continue;
      const sources = cfg.predecessors[join].map(() => variable);
      phis[join] = withItem(phis[join], { variable, target: variable, sources });
    }
  });
  return phis;
}

/** The nodes from whose start a use can be reached without passing a definition. */
function liveNodes(cfg: Cfg, uses: readonly NodeId[], definitions: Set<NodeId>): Set<NodeId> {
  const live = new Set(uses);
  for (const node of live) {
    for (const previous of cfg.predecessors[node]) {
      if (!definitions.has(previous)) live.add(previous);
    }
  }
  return live;
}

/** Walks the dominator tree with each variable's current name. Dead code keeps the entry names. */
function rename(
  procedure: Procedure,
  cfg: Cfg,
  dominators: DominatorTree,
  phis: readonly (readonly OpenPhi[])[],
): Pick<Ssa, "instructions" | "names"> {
  const instructions = [...procedure.instructions];
  const names = procedure.variables.map((_, variable): SsaName => ({
    variable,
    definedBy: "entry",
    node: cfg.entry,
  }));
  const current = procedure.variables.map((_, variable) => variable);
  const pending: { task: "visit" | "restore"; id: number }[] = [{ task: "visit", id: cfg.entry }];

  const define = (name: SsaName): VariableId => {
    pending.push({ task: "restore", id: current[name.variable] });
    current[name.variable] = names.push(name) - 1;
    return current[name.variable];
  };
  const use = (operand: Operand): Operand =>
    operand.kind === "variable" ? readOf(current[operand.variable]) : operand;

  for (let top = pending.pop(); top; top = pending.pop()) {
    if (top.task === "restore") {
      current[names[top.id].variable] = top.id;
      continue;
    }
    const node = top.id;
    for (const phi of phis[node]) {
      phi.target = define({ variable: phi.variable, definedBy: "phi", node });
    }
    const variable = targetOf(instructions[node]);
    // The operands are read before the next name is defined.
    instructions[node] = mapOperands(instructions[node], use, names.length);
    if (variable !== undefined) define({ variable, definedBy: "instruction", node });
    for (const next of cfg.successors[node]) {
      const edge = cfg.predecessors[next].indexOf(node);
      for (const phi of phis[next]) phi.sources[edge] = current[phi.variable];
    }
    for (const child of dominators.children[node]) pending.push({ task: "visit", id: child });
  }
  return { instructions, names: names.slice() };
}
