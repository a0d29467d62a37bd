// Answers the explorer's panel. It works only when asked, so a closed panel costs nothing.

import type { NamedAnalysis, Subject } from "../../analyses/analysis";
import type { Options } from "../../analyses/options";
import type { Drawing } from "../../analyses/results/drawing";
import type { AnalysisResult } from "../../analyses/results/results";
import type { ProcedureId } from "../../ir/program";
import type { Compilation, PlacedProcedure } from "../../languages/compilation";
import { shifted, touches } from "../../languages/span";
import { cached } from "../../solvers/collections";
import { Controls } from "./controls";
import { byDistance, distanceTo, neighbourhood } from "./neighbourhood";
import type { Page, Query } from "./page";
import { VIEWS } from "./views";

export class Explorer {
  /** Kept until the next edit, so that moving the cursor or the slider runs no analysis again. */
  private readonly results = new WeakMap<Subject, Map<string, AnalysisResult>>();

  page(subject: Subject, { cursor, choices, step }: Query): Page {
    const { root } = subject.compilation;
    const controls = new Controls(choices);
    const view = controls.choose("view", "View", VIEWS);
    const placed = procedureNear(subject.compilation, cursor);
    if (!placed) {
      const notes = ["This file has no function to draw yet."];
      return { controls: controls.offered, title: "", drawing: { nodes: [], edges: [] }, notes };
    }

    const results = cached(this.results, subject, () => new Map<string, AnalysisResult>());
    const run = (analysis: NamedAnalysis, options: Options): AnalysisResult =>
      cached(results, JSON.stringify([analysis.name, options]), () =>
        remembering(analysis.run(subject, options)),
      );
    const picture = view.draw({ subject, placed, cursor, step, controls, run });

    const nearest = byDistance(picture.drawing, root.uri, cursor);
    const first = picture.centre ?? nearest.at(0)?.id;
    const centres = [...(first === undefined ? [] : [first]), ...nearest.map(({ id }) => id)];
    const drawing = withoutSingleFrame(neighbourhood(picture.drawing, centres));
    const current = nearest.find(
      ({ source }) => source?.uri === root.uri && touches(source, cursor),
    );
    return {
      controls: controls.offered,
      title: picture.title,
      drawing,
      current: current?.id,
      centre: first,
      notes: [...(picture.notes ?? []), ...cutNotes(picture.drawing, drawing, step)],
      stepper: picture.stepper,
    };
  }
}

/** A result works a procedure's part out each time that it is asked. */
function remembering(result: AnalysisResult): AnalysisResult {
  const once = <Part>(compute: (procedure: ProcedureId) => Part): typeof compute => {
    const parts = new Map<ProcedureId, Part>();
    return (procedure) => cached(parts, procedure, () => compute(procedure));
  };
  const { points, runs } = result;
  return { ...result, points: points && once(points), runs: runs && once(runs) };
}

/** The innermost procedure around the cursor, else the nearest. */
export function procedureNear(
  compilation: Compilation,
  cursor: number,
): PlacedProcedure | undefined {
  const { root } = compilation;
  let nearest: { id: string; distance: number } | undefined;
  for (const { unit, start } of root.units) {
    for (const { procedure, sourceMap } of unit.procedures) {
      const distance = distanceTo(shifted(sourceMap.span, start), cursor);
      if (!nearest || distance < nearest.distance) nearest = { id: procedure.id, distance };
    }
  }
  return nearest && compilation.sourceOf(nearest.id);
}

/** The page's title names the function already. */
function withoutSingleFrame(drawing: Drawing): Drawing {
  if (new Set(drawing.nodes.map(({ group }) => group)).size > 1) return drawing;
  return { ...drawing, nodes: drawing.nodes.map((node) => ({ ...node, group: undefined })) };
}

function cutNotes(whole: Drawing, shown: Drawing, step: number | undefined): string[] {
  if (shown.nodes.length === whole.nodes.length) return [];
  const centre = step === undefined ? "the cursor" : "this step";
  return [`Showing the ${shown.nodes.length} of ${whole.nodes.length} nodes nearest to ${centre}.`];
}
