// Class hierarchy analysis (Dean, Grove and Chambers): a receiver may be of any subtype of its
// declared class, or of any class at all if it has no annotation. A function pointer has no declared
// type either, so it may be any function with the right number of parameters.

import type { Program } from "../../../ir/program";
import { resolveCalls, type CallGraph } from "./call-targets";
import { hierarchyOf } from "./hierarchy";

export function classHierarchyAnalysis(program: Program): CallGraph {
  return resolveCalls(program, ({ call }) => {
    const candidates = hierarchyOf(program).candidatesFor(call);
    return candidates.map((candidate) => candidate.target);
  });
}
