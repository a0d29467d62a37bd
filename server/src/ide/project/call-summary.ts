// All that lenses and hierarchies need to know of one analysed program: its call index, placed in
// the text and under names that all programs share.

import { callGraphBy } from "../../analyses/textbook/call-graphs/ladder";
import type { Callee } from "../../ir/instructions";
import type { Class, ClassId, Procedure, ProcedureId } from "../../ir/program";
import { shifted, type FileSpan, type Span } from "../../languages/span";
import { modulePrefix } from "../../languages/teal/names/symbols";
import { cached } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import type { SourceFile } from "../../workspace/front-end";
import type { Snapshot } from "../../workspace/snapshot";
import { writtenCalls, type SourceCall } from "../calls";
import { callIndexOf, type CallIndex } from "./call-index";
import { usageIn, type Usage } from "./usage";

/** Asked twice, it gives the same objects. */
export interface CallSummary {
  readonly root: string;
  readonly classes: ReadonlyMap<ClassId, Class>;
  /** The same in every program that has the file, which its id is not, and from edit to edit. */
  keyOf(id: ProcedureId): string;
  callable(key: string): Callable | undefined;
  callsFrom(key: string): readonly SummarizedCall[];
  hasDynamicCalls(key: string): boolean;
  /** All that call it, and perhaps some more. In no fixed order. */
  possibleCallersOf(key: string): readonly string[];
  usageOf(key: string): Usage;
}

export interface Callable extends Pick<Procedure, "name" | "kind" | "owner" | "abstract"> {
  readonly key: string;
  readonly file: SourceFile;
  readonly nameSpan: FileSpan;
  readonly span: FileSpan;
}

export interface SummarizedCall {
  readonly kind: Callee["kind"];
  /** As written. */
  readonly callee: string;
  readonly span: FileSpan;
  readonly isReached: boolean;
  readonly analysed: Dispatch;
  /** By the algorithm that the settings pick for the lenses. */
  readonly shown: Dispatch;
}

export interface Dispatch {
  /** By key. */
  readonly targets: readonly string[];
  /** It may also enter code that the program does not have. */
  readonly isOpen: boolean;
}

/** It places only what it is asked about, and is valid as long as the snapshot is. */
export function* summarize(snapshot: Snapshot): Work<CallSummary> {
  const { callGraph } = snapshot.settings;
  if (callGraph !== "points-to")
    yield* callGraphBy(callGraph, snapshot.compilation.program).solve();
  return new LiveSummary(snapshot, yield* callIndexOf(snapshot));
}

class LiveSummary implements CallSummary {
  readonly root: string;
  readonly classes: ReadonlyMap<ClassId, Class>;
  /** The ids of the root file alone leave out their module. */
  private readonly prefix: string;
  private readonly usage: (id: ProcedureId) => Usage;
  private readonly files = new Map<string, SourceFile>();
  private readonly callables = new Map<string, Callable>();
  private readonly calls = new Map<string, readonly SummarizedCall[]>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly index: CallIndex,
  ) {
    const { root, program } = snapshot.compilation;
    this.root = root.uri;
    this.classes = program.classes;
    this.prefix = modulePrefix(root.uri);
    this.usage = usageIn(snapshot);
  }

  keyOf(id: ProcedureId): string {
    const { compilation } = this.snapshot;
    const exists = compilation.program.procedures.has(id);
    return exists && compilation.sourceOf(id).file.uri === this.root ? this.prefix + id : id;
  }

  callable(key: string): Callable | undefined {
    const known = this.callables.get(key);
    if (known) return known;
    const procedure = this.procedureWith(key);
    return procedure && cached(this.callables, key, () => this.place(procedure, key));
  }

  callsFrom(key: string): readonly SummarizedCall[] {
    return cached(this.calls, key, () => {
      const procedure = this.procedureWith(key);
      return procedure ? this.placeCalls(procedure.id) : [];
    });
  }

  hasDynamicCalls(key: string): boolean {
    return this.index.callsFrom(this.idOf(key)).some(({ callee }) => callee.kind !== "direct");
  }

  possibleCallersOf(key: string): string[] {
    const procedure = this.procedureWith(key);
    const { callGraph } = this.snapshot.settings;
    const callers = procedure ? this.index.possibleCallersOf(procedure, callGraph) : [];
    return callers.map((id) => this.keyOf(id));
  }

  usageOf(key: string): Usage {
    const procedure = this.procedureWith(key);
    return procedure ? this.usage(procedure.id) : "unused";
  }

  private idOf(key: string): ProcedureId {
    return key.startsWith(this.prefix) ? key.slice(this.prefix.length) : key;
  }

  private procedureWith(key: string): Procedure | undefined {
    return this.snapshot.compilation.program.procedures.get(this.idOf(key));
  }

  private place({ id, name, kind, owner, abstract }: Procedure, key: string): Callable {
    const { sourceMap, file: compiled, offset } = this.snapshot.compilation.sourceOf(id);
    const { uri, text } = compiled;
    const file = cached(this.files, uri, () => ({ uri, text }));
    const nameSpan = placed(sourceMap.name, offset, uri);
    return {
      key,
      name,
      kind,
      owner,
      abstract,
      file,
      nameSpan,
      span: placed(sourceMap.span, offset, uri),
    };
  }

  private placeCalls(id: ProcedureId): SummarizedCall[] {
    const { snapshot } = this;
    const { callGraph } = snapshot.settings;
    const source = snapshot.compilation.sourceOf(id);
    const calls = this.index.callsFrom(id);
    const byOther = callGraph !== "points-to" && writtenCalls(snapshot, source, calls, callGraph);
    const dispatchOf = ({ targets, isOpen }: SourceCall): Dispatch => ({
      targets: targets.map((target) => this.keyOf(target)),
      isOpen,
    });
    return writtenCalls(snapshot, source, calls).map((call, index) => {
      const span = placed(call.span, source.offset, source.file.uri);
      const analysed = dispatchOf(call);
      return {
        kind: call.callee.kind,
        callee: source.file.text.slice(span.start, span.end),
        span,
        isReached: call.isReached,
        analysed,
        shown: byOther ? dispatchOf(byOther[index]) : analysed,
      };
    });
  }
}

function placed(span: Span, offset: number, uri: string): FileSpan {
  return { uri, ...shifted(span, offset) };
}
