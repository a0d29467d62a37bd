// Class hierarchy analysis (Dean, Grove and Chambers): a receiver may be of any subtype of its
// declared class, or of any class at all if it has no annotation. A function pointer has no declared
// type either, so it may be any function with the right number of parameters.

import type { Program } from "../../ir/program";
import { callTargets, type CallTargets } from "./call-targets";
import { hierarchyOf } from "./hierarchy";

export function classHierarchyAnalysis(program: Program): CallTargets {
  return callTargets(program, ({ call }) => {
    const candidates = hierarchyOf(program).candidatesFor(call);
    return candidates.map((candidate) => candidate.target);
  });
}
