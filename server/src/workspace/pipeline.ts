// The way of an edit: compile, values, flows, findings. Each phase keeps its own cache from one
// version of a program to the next. A phase that throws costs only what depends on it.

import { FlowAnalysis } from "../analyses/flows/flow-analysis";
import type { Flows } from "../analyses/flows/flows";
import { ValueAnalysis } from "../analyses/values";
import type { Compilation, LanguageId } from "../languages/compilation";
import type { Diagnostic } from "../languages/diagnostic";
import { instantly, type Work } from "../solvers/work";
import type { WorkLog } from "../solvers/work-log";
import { FileTooLarge, MAX_FILE_SIZE } from "./files";
import type { Environment, FrontEnd, SourceFile } from "./front-end";
import type { Settings } from "./settings";
import type { Snapshot } from "./snapshot";
import { TealFrontEnd } from "./teal/front-end";
import { TipFrontEnd } from "./tip/front-end";

export type Phase = "compile" | "values" | "flows" | "findings";

export interface Phases {
  frontEnd(language: LanguageId): FrontEnd;
  values(): Pick<ValueAnalysis, "analyze">;
  flows(): Pick<FlowAnalysis, "analyze">;
  findings(): Findings;
}

export interface Findings {
  report(snapshot: Snapshot): Work<readonly Diagnostic[]>;
  /** Tries what `report` left in doubt. It gives nothing if that changes no diagnostic. */
  settle?(snapshot: Snapshot): Work<readonly Diagnostic[] | undefined>;
}

/** The findings are passed in because they belong to a later layer. */
export function standardPhases(findings: Phases["findings"]): Phases {
  return {
    frontEnd: (language) => (language === "tip" ? new TipFrontEnd() : new TealFrontEnd()),
    values: () => new ValueAnalysis(),
    flows: () => new FlowAnalysis(),
    findings,
  };
}

/** One version of a program, filled in as it goes through the phases. */
export interface Revision {
  readonly root: SourceFile;
  readonly environment: Environment;
  readonly settings: Settings;
  readonly log: WorkLog;
  /** Time spent working, without the pauses. */
  readonly milliseconds: Record<Phase, number>;
  compilation?: Compilation;
  snapshot?: Snapshot;
  /** Set last, and always. Trials may replace them. */
  diagnostics?: readonly Diagnostic[];
  /** Its trials have ended, so its diagnostics are final. */
  settled?: boolean;
  /** What a phase threw. */
  failure?: { readonly phase: Phase | "trials"; readonly error: unknown };
}

export class Pipeline {
  private frontEnd?: FrontEnd;
  private values?: Pick<ValueAnalysis, "analyze">;
  private flows?: Pick<FlowAnalysis, "analyze">;
  private reporter?: Findings;

  constructor(
    private readonly language: LanguageId,
    private readonly phases: Phases,
  ) {}

  *run(revision: Revision): Work<void> {
    revision.compilation = yield* runPhase("compile", revision, this.compile(revision));
    yield;
    if (revision.compilation)
      revision.snapshot = yield* this.analyze(revision, revision.compilation);
    const { snapshot } = revision;
    const findings = snapshot && (yield* runPhase("findings", revision, this.findings(snapshot)));
    const diagnostics = findings ?? revision.compilation?.root.diagnostics ?? [];

    if (revision.failure) {
      // The throw may have left a cache half updated.
      this.frontEnd = this.values = this.flows = this.reporter = undefined;
      revision.diagnostics = [failureDiagnostic(revision.root, revision.failure), ...diagnostics];
    } else {
      revision.diagnostics = diagnostics;
    }
  }

  /** The trials, which may wait: they come after `run`, and nothing else depends on them. */
  *settle(revision: Revision): Work<void> {
    const { root, snapshot, diagnostics = [] } = revision;
    try {
      const work = snapshot && this.reporter?.settle?.(snapshot);
      revision.diagnostics = (work && (yield* work)) ?? diagnostics;
    } catch (error) {
      revision.failure = { phase: "trials", error };
      revision.diagnostics = [failureDiagnostic(root, revision.failure), ...diagnostics];
    }
    revision.settled = true;
  }

  private *compile({ root, environment, log }: Revision): Work<Compilation> {
    if (root.text.length > MAX_FILE_SIZE) throw new FileTooLarge(root.uri);
    this.frontEnd ??= this.phases.frontEnd(this.language);
    return yield* this.frontEnd.compile(root, environment, log);
  }

  private *analyze(revision: Revision, compilation: Compilation): Work<Snapshot | undefined> {
    const { log, settings } = revision;
    const { program } = compilation;

    this.values ??= this.phases.values();
    const values = yield* runPhase("values", revision, this.values.analyze(program, log));
    if (!values) return undefined;

    this.flows ??= this.phases.flows();
    const flows = yield* runPhase("flows", revision, this.flows.analyze(program, values, log));
    const { isImported } = revision.environment;
    return { compilation, values, flows: flows ?? NO_FLOWS, settings, isImported, log };
  }

  private *findings(snapshot: Snapshot): Work<readonly Diagnostic[]> {
    this.reporter ??= this.phases.findings();
    return yield* this.reporter.report(snapshot);
  }
}

/** What the features get if the flow analysis fails: it reports nothing, and promises nothing. */
const NO_FLOWS: Flows = {
  faultsIn: () => [],
  faultsCausedBy: () => [],
  faultsArisingIn: () => [],
  escapesIn: () => [],
  deadStoresIn: () => [],
  isRead: () => true,
  fateOf: () => "global",
  supergraphOf: () => instantly({ facts: [], edges: [] }),
  explodedPath: () => instantly([]),
};

/** Times the work, and notes what it throws. */
function* runPhase<Result>(
  phase: Phase,
  revision: Revision,
  work: Work<Result>,
): Work<Result | undefined> {
  for (;;) {
    const start = performance.now();
    try {
      const step = work.next();
      if (step.done) return step.value;
    } catch (error) {
      revision.failure ??= { phase, error };
      return undefined;
    } finally {
      revision.milliseconds[phase] += performance.now() - start;
    }
    yield;
  }
}

const PHASE_NAMES: Record<Phase | "trials", string> = {
  compile: "compiling this file",
  values: "analysing values",
  flows: "analysing null, liveness and escape",
  findings: "reporting findings",
  trials: "trying the program on made-up input",
};

export function failureDiagnostic(
  root: Pick<SourceFile, "uri">,
  { phase, error }: NonNullable<Revision["failure"]>,
): Diagnostic {
  const span = { uri: root.uri, start: 0, end: 0 };
  if (error instanceof FileTooLarge) {
    const message = `${error.message}, so this program is not analysed`;
    return { code: "analysis-limit", severity: "error", span, message };
  }
  const reason = error instanceof Error ? error.message : String(error);
  const message = `a bug in Tealtip struck while ${PHASE_NAMES[phase]}, so findings are missing: ${reason}`;
  return { code: "internal-error", severity: "error", span, message };
}
