// Hand-drawn programs for the IFDS and IDE solvers: no parser, and a few kinds of node.
import { backward, forward } from "../../src/solvers/ifds/problem";

/** A node goes on to the next unless it has `to`. The first is the entry and the last the exit. */
export function draw(procedures, direction = "forward") {
  const graphOf = (procedure) => {
    const nodes = procedures[procedure];
    const exit = nodes.length - 1;
    const successors = nodes.map((node, index) => node.to ?? (index === exit ? [] : [index + 1]));
    const predecessors = nodes.map((_, index) =>
      [...nodes.keys()].filter((other) => successors[other].includes(index)),
    );
    const cfg = { entry: 0, exit, successors, predecessors };
    return direction === "forward" ? forward(cfg) : backward(cfg);
  };
  return {
    zero: "0",
    graphOf,
    isCall: (procedure, node) => "call" in procedures[procedure][node],
    callees: (procedure, node) => [procedures[procedure][node].call],
  };
}

export const MAIN = [{ procedure: "main", fact: "0" }];

/**
 * A small variable type analysis. The fact `x:Circle` says that x may hold a Circle or a subtype.
 * A callee's parameter is `p` and its result `r`.
 */
export function typeProblem(procedures, supertypes = {}) {
  const ancestors = (type) =>
    type in supertypes ? [supertypes[type], ...ancestors(supertypes[type])] : [];
  const isA = (type, other) => type === other || ancestors(type).includes(other);
  return {
    ...draw(procedures),
    flow(procedure, index, fact) {
      const node = procedures[procedure][index];
      if (fact === "0") return node.create ? [`${node.target}:${node.create}`] : [];
      const [variable, type] = fact.split(":");
      if (variable === node.target) return [];
      if (variable === node.copy) return [fact, `${node.target}:${type}`];
      if (variable !== node.cast || isA(type, node.as)) return [fact];
      return isA(node.as, type) ? [`${variable}:${node.as}`] : [];
    },
    passArgs({ caller, node }, fact) {
      const [variable, type] = fact.split(":");
      return variable === procedures[caller][node].argument ? [`p:${type}`] : [];
    },
    returnVal({ caller, node }, exitFact) {
      const [variable, type] = exitFact.split(":");
      return variable === "r" ? [`${procedures[caller][node].target}:${type}`] : [];
    },
    callFlow: (procedure, node, fact) => (fact === "0" ? [] : [fact]),
    ancestors,
  };
}
