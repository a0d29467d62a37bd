import { lensSites, type Lens } from "../../src/ide/code-lens";
import { CallGraph } from "../../src/ide/project/call-graph";
import { summarize } from "../../src/ide/project/call-summary";
import { finish } from "../../src/solvers/work";
import type { Snapshot } from "../../src/workspace/snapshot";

/** Those of a program that nobody imports. */
export function codeLenses(snapshot: Snapshot): Lens[] {
  const summary = finish(summarize(snapshot));
  const graph = new CallGraph([{ summary, isImported: false }], "shown");
  return finish(lensSites(snapshot, graph, true)).map((site) => finish(site.describe()));
}
