// Where a breakpoint that is asked for on a line really goes.

import { positionIn, type Position } from "../analyses/results/source-names";
import type { Point } from "./debuggee";
import { WatchError, type Watch, type WatchCompiler } from "./watches";

export interface BreakpointRequest {
  readonly line: number;
  readonly column?: number;
  readonly condition?: string;
}

export interface Breakpoint {
  /** A `for` has two: one before the loop, and one after each round. */
  readonly points: readonly Point[];
  readonly position: Position;
  readonly condition: Watch | undefined;
}

/** The breakpoints of one file. Where there can be none, the reason stands in its place. */
export function placeBreakpoints(
  compiler: WatchCompiler,
  uri: string,
  requests: readonly BreakpointRequest[],
): (Breakpoint | string)[] {
  const { debuggee } = compiler;
  const file = debuggee.compilation.files.get(debuggee.environment.realUri?.(uri) ?? uri);
  if (!file) return requests.map(() => "This file is not part of the running program.");
  const stops = debuggee.stopsIn(file.uri);

  return requests.map(({ line, column = 1, condition }) => {
    // The first statement that ends behind the place.
    const point = stops.find(({ span }) => {
      const end = positionIn(file, span.end);
      return end.line > line || (end.line === line && end.column > column);
    });
    if (!point) return "There is no statement here or below.";
    const { procedure, node, span } = point;
    try {
      return {
        points: stops.filter((other) => other.span.start === span.start),
        position: positionIn(file, span.start),
        condition: condition?.trim() ? compiler.compile(condition, procedure, node) : undefined,
      };
    } catch (error) {
      if (!(error instanceof WatchError)) throw error;
      return `In the condition: ${error.message}`;
    }
  });
}
