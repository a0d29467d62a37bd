// One version's answers. Each is put together from the solved contexts when it is asked for.

import type { NodeId } from "../../../ir/instructions";
import type { ProcedureId, Program } from "../../../ir/program";
import type { Reader } from "../../../solvers/incremental/modifiable";
import type { Work } from "../../../solvers/work";
import type { Context, ProgramValues } from "../../values";
import type {
  Escape,
  ExplodedNode,
  ExplodedProcedure,
  Fate,
  Fault,
  Flows,
  PassedFault,
  PathStep,
  ProblemName,
} from "../flows";
import { readsOf } from "../reads";
import { ascending } from "../shared/body";
import type { Passes } from "../solving/passes";
import { fateOf } from "./allocation-fate";
import type { DanglingUses } from "./dangling-uses";
import { Faults } from "./faults";
import { Supergraphs } from "./supergraph";

export class ProgramFlows implements Flows {
  private readonly supergraphs: Supergraphs;

  constructor(
    readonly program: Program,
    readonly values: ProgramValues,
    private readonly passes: Passes,
    private readonly danglingUses: DanglingUses,
  ) {
    this.supergraphs = new Supergraphs(values, passes.solutions.surroundingsIn(program));
  }

  faultsIn(procedure: ProcedureId, reader?: Reader): readonly Fault[] {
    return this.faultsFor(reader).in(procedure);
  }

  faultsCausedBy(
    procedure: ProcedureId,
    isElsewhere: (procedure: ProcedureId) => boolean,
    reader?: Reader,
  ): readonly PassedFault[] {
    return this.faultsFor(reader).causedBy(procedure, isElsewhere);
  }

  faultsArisingIn(
    context: Context,
    isElsewhere: (procedure: ProcedureId) => boolean,
    reader?: Reader,
  ): Fault[] {
    return this.faultsFor(reader).arisingIn(context, isElsewhere);
  }

  escapesIn(procedure: ProcedureId, reader?: Reader): readonly Escape[] {
    const { solutions, witnesses } = this.passes;
    const escapes = new Map<string, Escape>();
    for (const context of this.values.contextsOf(procedure, reader)) {
      for (const { variable, node, trail } of solutions.of(context, reader).leaks) {
        const known = escapes.get(`${node} ${variable}`);
        const path = witnesses.along(context, trail, reader);
        if (known && known.path.length <= path.length) continue;
        const uses = this.danglingUses.of(procedure, variable, reader);
        escapes.set(`${node} ${variable}`, { variable, node, path, uses });
      }
    }
    return [...escapes.values()].sort((a, b) => a.node - b.node || a.variable - b.variable);
  }

  deadStoresIn(id: ProcedureId, reader?: Reader): readonly NodeId[] {
    const contexts = this.values.contextsOf(id, reader);
    const procedure = contexts.at(0)?.activation.procedure;
    if (!procedure || procedure.broken) return [];

    const definitions = readsOf(procedure).unreadDefinitions.filter((node) =>
      contexts.some(({ activation }) => activation.steps[node]),
    );
    const suspects = contexts.flatMap((context) => [
      ...this.passes.solutions.of(context, reader).unread.keys(),
    ]);
    const stores = [...new Set(suspects)].filter(
      (node) => !this.isStoreRead(contexts, node, reader),
    );
    return ascending([...definitions, ...stores]);
  }

  isRead(procedure: ProcedureId, node: NodeId): boolean {
    return !this.deadStoresIn(procedure).includes(node);
  }

  fateOf(procedure: ProcedureId, node: NodeId): Fate {
    return fateOf(this.values, procedure, node);
  }

  supergraphOf(procedure: ProcedureId, problem: ProblemName): Work<ExplodedProcedure> {
    return this.supergraphs.of(procedure, problem);
  }

  explodedPath(path: readonly PathStep[], problem: ProblemName): Work<readonly ExplodedNode[]> {
    return this.supergraphs.pathThrough(path, problem);
  }

  private faultsFor(reader: Reader | undefined): Faults {
    return new Faults(this.values, this.passes, reader);
  }

  /** Opaqueness is asked about last, so that a syntax error far below concerns few readers. */
  private isStoreRead(contexts: readonly Context[], node: NodeId, reader?: Reader): boolean {
    const { solutions, arrivals, opaque } = this.passes;
    const running = contexts.filter(({ activation }) => activation.steps[node]);
    const isReadLater = (context: Context): boolean => {
      const exitFacts = solutions.of(context, reader).unread.get(node);
      return !exitFacts || exitFacts.some((fact) => arrivals.at(context, fact, reader).length > 0);
    };
    return running.some(isReadLater) || running.some((one) => opaque.contexts.get(one, reader));
  }
}
