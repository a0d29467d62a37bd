// An analysis's result with lines, columns and names, which is what every format starts from.

import type { NamedAnalysis, Subject } from "../../analyses/analysis";
import type { AnalysisResult, CallTargets, Point } from "../../analyses/results/results";
import {
  fileSpan,
  positionIn,
  sourceText,
  type Position,
} from "../../analyses/results/source-names";
import type { ProcedureId } from "../../ir/program";
import type { Compilation } from "../../languages/compilation";
import type { Constraint } from "../../languages/derivation";
import type { FileSpan } from "../../languages/span";
import { finish } from "../../solvers/work";

export interface Answer {
  readonly analysis: NamedAnalysis;
  readonly subject: Subject;
  readonly compilation: Compilation;
  /** Those to report on, all of one file. */
  readonly procedures: readonly ProcedureId[];
  readonly result: AnalysisResult;
  /** The parts of the working that are asked for. */
  readonly constraints?: boolean;
  readonly rounds?: boolean;
}

export interface PlacedPoint extends Point, Position {
  readonly procedure: ProcedureId;
  readonly source: FileSpan;
  readonly function: string;
  readonly text: string;
}

export interface PlacedCall extends Position {
  readonly caller: string;
  readonly targets: readonly string[];
}

export function placedPoints({ compilation, procedures, result }: Answer): PlacedPoint[] {
  const points = procedures.flatMap((id) => {
    const placed = compilation.sourceOf(id);
    return (result.points ? finish(result.points(id)) : []).map((point) => {
      const { span } = placed.sourceMap.statements[point.statement];
      const position = positionIn(placed.file, placed.offset + span.start);
      return {
        function: placed.procedure.name,
        ...position,
        text: sourceText(placed, span),
        procedure: id,
        source: fileSpan(placed, span),
        ...point,
      };
    });
  });
  return points.sort(byPosition);
}

export function placedCalls(answer: Answer): PlacedCall[] {
  const { compilation } = answer;
  const nameOf = (id: ProcedureId): string => compilation.program.procedures.get(id)?.name ?? id;
  const calls = chosenCalls(answer).map(({ caller, node, targets }) => {
    const { file, offset, sourceMap } = compilation.sourceOf(caller);
    const position = positionIn(file, offset + sourceMap.instructions[node].span.start);
    return { caller: nameOf(caller), ...position, targets: targets.map(nameOf) };
  });
  return calls.sort(byPosition);
}

export function chosenCalls({ procedures, result }: Answer): CallTargets[] {
  const chosen = new Set(procedures);
  return (result.calls ?? []).filter(({ caller }) => chosen.has(caller));
}

export function chosenConstraints({ procedures, result }: Answer): Constraint[] {
  return procedures.flatMap((id) => finish(result.constraints!(id)));
}

function byPosition(left: Position, right: Position): number {
  return left.line - right.line || left.column - right.column;
}
