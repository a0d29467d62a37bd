// The call graph algorithms as `tealtip analyze` and the explorer run them.

import type { Compilation } from "../../../languages/compilation";
import type { NamedAnalysis } from "../../analysis";
import type { Working } from "../../results/results";
import type { Location } from "../pointers/locations";
import { InclusionTranscript } from "../pointers/working/inclusions";
import { transcribed } from "../pointers/working/transcript";
import { listCalls } from "./call-targets";
import { ControlFlowConstraints } from "./cfa";
import { callGraphBy, type Algorithm } from "./ladder";

export const cha = named("cha", "Call targets by the class hierarchy, or by number of parameters");
export const rta = named(
  "rta",
  "Call targets among the classes and functions that reachable code uses",
);
export const vta = named("vta", "Call targets by the types that flow through variables, with IFDS");
export const cfa = named(
  "cfa",
  "Call targets by control flow analysis, with the cubic algorithm",
  (compilation) =>
    transcribed(
      compilation,
      () =>
        new InclusionTranscript<Location>(
          compilation,
          (observer) => new ControlFlowConstraints(compilation.program, observer),
        ),
    ),
);

function named(
  name: Algorithm,
  summary: string,
  workingOf?: (compilation: Compilation) => Working,
): NamedAnalysis {
  return {
    name,
    summary,
    yields: ["calls"],
    *run({ compilation }) {
      const { program } = compilation;
      return {
        calls: yield* listCalls(program, callGraphBy(name, program)),
        ...workingOf?.(compilation),
      };
    },
  };
}
