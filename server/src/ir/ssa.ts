// Static single assignment form, after Cytron et al. Instructions keep their indices, so the source
// map and the control flow graph serve both forms.

import { buildCfg, type Cfg } from "./cfg";
import { dominanceFrontiers, dominatorTree, type DominatorTree } from "./dominators";
import type { Instruction, NodeId, Operand, VariableId } from "./instructions";
import { mapOperands, operandsOf, targetOf } from "./operands";
import type { Procedure } from "./program";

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
  return { cfg, dominators, phis, ...rename(procedure, cfg, dominators, phis) };
}

/** A φ goes on the iterated dominance frontier of a variable's definitions, where it is live. */
function placePhis(procedure: Procedure, cfg: Cfg, dominators: DominatorTree): OpenPhi[][] {
  const frontiers = dominanceFrontiers(cfg, dominators);
  const definitions = procedure.variables.map((): NodeId[] => []);
  const uses = procedure.variables.map((): NodeId[] => []);
  procedure.instructions.forEach((instruction, node) => {
    const target = targetOf(instruction);
    if (target !== undefined) definitions[target].push(node);
    for (const operand of operandsOf(instruction)) {
      if (operand.kind === "variable") uses[operand.variable].push(node);
    }
  });

  const phis = procedure.instructions.map((): OpenPhi[] => []);
  definitions.forEach((defining, variable) => {
    const live = liveNodes(cfg, uses[variable], new Set(defining));
    const joins = new Set(defining.flatMap((node) => frontiers[node]));
    for (const join of joins) {
      for (const further of frontiers[join]) joins.add(further);
      if (!live.has(join)) continue;
      const sources = cfg.predecessors[join].map(() => variable);
      phis[join].push({ variable, target: variable, sources });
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
  phis: OpenPhi[][],
): Pick<Ssa, "instructions" | "names"> {
  const instructions = [...procedure.instructions];
  const names = procedure.variables.map((_, variable): SsaName => ({
    variable,
    definedBy: "entry",
    node: cfg.entry,
  }));
  const current = procedure.variables.map((_, variable) => variable);
  const pending: ({ visit: NodeId } | { restore: VariableId })[] = [{ visit: cfg.entry }];

  const define = (name: SsaName): VariableId => {
    pending.push({ restore: current[name.variable] });
    current[name.variable] = names.push(name) - 1;
    return current[name.variable];
  };
  const use = (operand: Operand): Operand =>
    operand.kind === "variable" ? { ...operand, variable: current[operand.variable] } : operand;

  for (let task = pending.pop(); task; task = pending.pop()) {
    if ("restore" in task) {
      current[names[task.restore].variable] = task.restore;
      continue;
    }
    const node = task.visit;
    for (const phi of phis[node]) {
      phi.target = define({ variable: phi.variable, definedBy: "phi", node });
    }
    let renamed = mapOperands(instructions[node], use);
    if ("target" in renamed) {
      const target = define({ variable: renamed.target, definedBy: "instruction", node });
      renamed = { ...renamed, target };
    }
    instructions[node] = renamed;
    for (const next of cfg.successors[node]) {
      const edge = cfg.predecessors[next].indexOf(node);
      for (const phi of phis[next]) phi.sources[edge] = current[phi.variable];
    }
    for (const child of dominators.children[node]) pending.push({ visit: child });
  }
  return { instructions, names };
}
