// A fault of the IFDS analyses as something for trials to aim at.

import type { Demand, Fault } from "../../analyses/flows/flows";
import type { DiagnosticCode } from "../../languages/diagnostic";
import type { Goal } from "../../trials/goals";

const CODES: Readonly<Record<Demand["kind"], DiagnosticCode>> = {
  dereference: "null-dereference",
  operand: "null-operand",
  nonnull: "nonnull-violation",
  initialized: "uninitialized",
  "initialized-memory": "uninitialized",
};

export function goalOfFault({ procedure, node, demand }: Fault): Goal {
  const operand = "operand" in demand ? demand.operand : undefined;
  return { procedure, node, code: CODES[demand.kind], operand };
}
