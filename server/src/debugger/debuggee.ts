// The program that is being debugged, and its instructions as a user sees them: as places in the
// text, with the variables that are in scope there.

import { fileSpan } from "../analyses/results/source-names";
import { operationFrom } from "../interpreter/report";
import type { NodeId, VariableId } from "../ir/instructions";
import type { Procedure } from "../ir/program";
import type { Compilation, PlacedProcedure } from "../languages/compilation";
import { touches, type FileSpan, type Span } from "../languages/span";
import { cached } from "../solvers/collections";
import type { Environment } from "../workspace/front-end";

/** An instruction before which a run can be shown. Labels and the like are not among them. */
export interface Point {
  readonly procedure: Procedure;
  readonly node: NodeId;
  readonly span: FileSpan;
  /** A statement begins here, a loop goes round, or the function runs off its end. */
  readonly isStop: boolean;
}

export class Debuggee {
  private readonly points = new Map<Procedure, readonly (Point | undefined)[]>();

  constructor(
    readonly compilation: Compilation,
    /** What it was compiled with. */
    readonly environment: Environment,
    /** What the editor calls a file, which symbolic links may have given another name. */
    readonly nameOf: (realUri: string) => string = (uri) => uri,
  ) {}

  /** By instruction. */
  pointsOf(procedure: Procedure): readonly (Point | undefined)[] {
    return cached(this.points, procedure, () => {
      const placed = this.compilation.sourceOf(procedure.id);
      return procedure.instructions.map((_, node) => pointAt(placed, node));
    });
  }

  /** In the order of the text. */
  stopsIn(uri: string): Point[] {
    const { program, files } = this.compilation;
    const lowered = files.get(uri)?.units.flatMap(({ unit }) => unit.procedures) ?? [];
    return lowered
      .flatMap(({ procedure }) => this.pointsOf(program.procedures.get(procedure.id) ?? procedure))
      .filter((point): point is Point => point?.isStop === true)
      .sort((left, right) => left.span.start - right.span.start);
  }

  /** By name, in the order of their declarations. */
  variablesAt(procedure: Procedure, node: NodeId): Map<string, VariableId> {
    const placed = this.compilation.sourceOf(procedure.id);
    const { file, offset, sourceMap } = placed;
    const locals = file.units.findLast(({ start }) => start === offset)?.unit.locals ?? [];
    const scopes = new Map(locals.map(({ span, scope }) => [span.start, scope]));
    const point = this.pointsOf(procedure)[node];
    const { span } = sourceMap.instructions[operationFrom(placed, node)];
    const here = point ? point.span.start - offset : span.start;

    // Of two with one name, the later hides the earlier.
    const visible = new Map<string, VariableId>();
    procedure.variables.forEach(({ name, kind }, variable) => {
      const declared = sourceMap.variables[variable];
      const scope = declared && scopes.get(declared.start);
      if (kind !== "temporary" && (!scope || touches(scope, here))) visible.set(name, variable);
    });
    return visible;
  }
}

function pointAt(placed: PlacedProcedure, node: NodeId): Point | undefined {
  const { procedure, sourceMap } = placed;
  const { instructions: sources, statements } = sourceMap;
  const instruction = procedure.instructions[node];
  const { span, statement } = sources[node];
  const point = (at: Span, isStop: boolean): Point => ({
    procedure,
    node,
    span: fileSpan(placed, at),
    isStop,
  });

  if (instruction.kind === "jump") {
    // A `for` has its test in the middle of its header's code, so the jump back stands in for it.
    const header = instruction.to < node ? sources[instruction.to + 1].statement : undefined;
    const isFor = header !== undefined && statements[header].kind === "for";
    return isFor ? point(statements[header].span, true) : undefined;
  }
  if (statement === undefined) {
    const isLast = span.start >= (statements.at(-1)?.span.start ?? 0);
    const isEnd = instruction.kind === "return" && isLast && span.end === sourceMap.span.end;
    return isEnd ? point(span, true) : undefined;
  }
  const { kind, span: whole } = statements[statement];
  if (kind === "declaration" && instruction.kind === "skip") return undefined;
  // The label at the head of a loop belongs to no statement.
  const previous = sources[node - 1].statement ?? sources[node - 2]?.statement;
  return previous === statement ? point(span, false) : point(whole, true);
}
