// One procedure as the editor shows it: its text, and its values joined over its contexts.

import { oneLine } from "../analyses/results/source-names";
import {
  NOTHING,
  joinAll,
  type Context,
  type ProgramValues,
  type Step,
  type Value,
} from "../analyses/values";
import type { Declarations } from "../ir/declarations";
import type { NodeId } from "../ir/instructions";
import type { Procedure, ProcedureId } from "../ir/program";
import type {
  Compilation,
  CompiledFile,
  LoweredProcedure,
  PlacedProcedure,
} from "../languages/compilation";
import type { SourceMap } from "../languages/source-map";
import { shifted, touches, type FileSpan, type Span } from "../languages/span";
import type { Settings } from "../workspace/settings";
import type { Snapshot } from "../workspace/snapshot";

/** Longer code is cut short in messages. */
const MAX_QUOTE = 40;
/** Room for the brackets that end a quote. */
const CLOSING = 3;

/** The part of a snapshot that findings are worded from. Nothing in it can be read without asking. */
export interface ProgramView {
  readonly compilation: Pick<Compilation, "language" | "sourceOf"> & {
    readonly program: Declarations;
  };
  readonly values: Pick<ProgramValues, "contextsOf">;
  readonly settings: Pick<Settings, "strict" | "tipDialect">;
}

export class ProcedureView implements PlacedProcedure {
  readonly procedure: Procedure;
  readonly sourceMap: SourceMap;
  private shown: readonly Context[] | undefined;

  constructor(
    private readonly program: Pick<ProgramView, "values">,
    lowered: LoweredProcedure,
    readonly file: CompiledFile,
    readonly offset: number,
  ) {
    this.procedure = lowered.procedure;
    this.sourceMap = lowered.sourceMap;
  }

  /** They are asked for late, so that whoever only quotes the text does not depend on them. */
  get contexts(): readonly Context[] {
    return (this.shown ??= this.program.values.contextsOf(this.procedure.id));
  }

  /** One for each context that reaches the instruction. */
  stepsAt(node: NodeId): Step[] {
    return this.contexts.flatMap(({ activation }) => activation.steps[node] ?? []);
  }

  isReached(node: NodeId): boolean {
    return this.contexts.some(({ activation }) => activation.steps[node] !== undefined);
  }

  operandAt(node: NodeId, operand: number): Value {
    return joinAll(this.stepsAt(node).map((step) => step.operands[operand]));
  }

  resultAt(node: NodeId): Value {
    return joinAll(this.stepsAt(node).map((step) => step.result ?? NOTHING));
  }

  text({ start, end }: Span): string {
    return this.file.text.slice(this.offset + start, this.offset + end);
  }

  /** The code at a span, between backticks. If it is too long, its start and its `focus` are kept. */
  quote(span: Span, focus?: Span): string {
    const text = oneLine(this.text(span)).replaceAll("`", "'");
    const focusEnd = focus ? oneLine(this.text({ start: span.start, end: focus.end })).length : 0;
    return `\`${shortened(text, focusEnd)}\``;
  }

  place(span: Span): FileSpan {
    return { uri: this.file.uri, ...shifted(span, this.offset) };
  }
}

function shortened(text: string, focusEnd: number): string {
  if (text.length <= MAX_QUOTE) return text;
  if (focusEnd < MAX_QUOTE) return `${text.slice(0, MAX_QUOTE - 1)}…`;
  const half = MAX_QUOTE / 2;
  const rest = text.length - focusEnd > CLOSING ? "…" : text.slice(focusEnd);
  return `${text.slice(0, half)}…${text.slice(focusEnd - half + CLOSING, focusEnd)}${rest}`;
}

export function viewOf(snapshot: ProgramView, procedure: ProcedureId): ProcedureView {
  const placed = snapshot.compilation.sourceOf(procedure);
  return new ProcedureView(snapshot, placed, placed.file, placed.offset);
}

/** The procedures of the root file's innermost unit around an offset. */
export function viewsAt(snapshot: Snapshot, offset: number): ProcedureView[] {
  const { root } = snapshot.compilation;
  const placed = root.units.findLast((candidate) => touches(candidate, offset));
  if (!placed) return [];
  const { unit, start } = placed;
  return unit.procedures.map((lowered) => new ProcedureView(snapshot, lowered, root, start));
}
