// An analysis's result with lines, columns and names, which is what every format starts from.

import type { NamedAnalysis } from "../../analyses/analysis";
import type { AnalysisResult, CallTargets, Point } from "../../analyses/results/results";
import { positionIn, sourceText, type Position } from "../../analyses/results/source-names";
import type { ProcedureId } from "../../ir/program";
import type { Compilation } from "../../languages/compilation";

export interface Answer {
  readonly analysis: NamedAnalysis;
  readonly compilation: Compilation;
  /** Those to report on, all of one file. */
  readonly procedures: readonly ProcedureId[];
  readonly result: AnalysisResult;
}

export interface PlacedPoint extends Omit<Point, "statement">, Position {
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
    return (result.points?.(id) ?? []).map(({ statement, ...facts }) => {
      const { span } = placed.sourceMap.statements[statement];
      const position = positionIn(placed.file, placed.offset + span.start);
      return {
        function: placed.procedure.name,
        ...position,
        text: sourceText(placed, span),
        ...facts,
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

/** Whether the analysis works from the end of a procedure to its start. */
export function isBackward({ procedures, result }: Answer): boolean {
  return procedures.length > 0 && result.runs?.(procedures[0]).at(0)?.direction === "backward";
}

function byPosition(left: Position, right: Position): number {
  return left.line - right.line || left.column - right.column;
}
