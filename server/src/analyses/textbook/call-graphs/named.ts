// The call graph algorithms as `tealtip analyze` and the explorer run them.

import type { NamedAnalysis } from "../../analysis";
import { listCalls } from "./call-targets";
import { callGraphBy, type Algorithm } from "./ladder";

export const cha = named("cha", "Call targets by the class hierarchy, or by number of parameters");
export const rta = named(
  "rta",
  "Call targets among the classes and functions that reachable code uses",
);
export const vta = named("vta", "Call targets by the types that flow through variables, with IFDS");
export const cfa = named("cfa", "Call targets by control flow analysis, with the cubic algorithm");

function named(name: Algorithm, summary: string): NamedAnalysis {
  return {
    name,
    summary,
    yields: ["calls"],
    run: ({ compilation: { program } }) => ({
      calls: listCalls(program, callGraphBy(name, program)),
    }),
  };
}
