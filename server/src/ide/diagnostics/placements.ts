// Puts the findings of each procedure into the text of one version after another. Where neither the
// procedure nor any that its paths lead through has moved, the placed findings are the old ones.

import type { ProcedureId } from "../../ir/program";
import type { Compilation } from "../../languages/compilation";
import { sameItems } from "../../solvers/collections";
import type { Work } from "../../solvers/work";
import { place, spanOfNote, type Finding, type Note, type PlacedFinding } from "./finding";

interface Placement {
  readonly findings: readonly Finding[];
  /** For each other declaration that a path leads through, one of the notes in it. */
  readonly anchors: readonly Note[];
  /** Where the procedure's unit starts, and where each anchor does. */
  readonly start: number;
  readonly offsets: readonly (number | undefined)[];
  readonly placed: readonly PlacedFinding[];
}

const PROCEDURES_BETWEEN_PAUSES = 64;
const NO_OFFSETS: Placement["offsets"] = [];

export class Placements {
  private readonly latest = new Map<ProcedureId, Placement>();

  /** In the order of their units. */
  *of(
    byProcedure: ReadonlyMap<ProcedureId, readonly Finding[]>,
    compilation: Compilation,
  ): Work<PlacedFinding[]> {
    const { latest } = this;
    const placements: Placement[] = [];
    for (const [id, findings] of byProcedure) {
      const old = latest.get(id);
      const placement = placementOf(id, findings, old, compilation);
      if (placement !== old) latest.set(id, placement);
      if (placements.push(placement) % PROCEDURES_BETWEEN_PAUSES === 0) yield;
    }
    if (latest.size > byProcedure.size) {
      for (const id of latest.keys()) if (!byProcedure.has(id)) latest.delete(id);
    }

    const all: PlacedFinding[] = [];
    placements.sort((left, right) => left.start - right.start);
    for (const { placed } of placements) for (const finding of placed) all.push(finding);
    return all;
  }
}

function placementOf(
  id: ProcedureId,
  findings: readonly Finding[],
  old: Placement | undefined,
  compilation: Compilation,
): Placement {
  const isStanding = old?.findings === findings;
  const start = compilation.offsetOf(id);
  const anchors = isStanding ? old.anchors : anchorsOf(id, findings);
  const offsets =
    anchors.length === 0 ? NO_OFFSETS : anchors.map((note) => startOfNote(compilation, note));
  if (isStanding && old.start === start && sameItems(old.offsets, offsets)) return old;

  // Of a procedure that stays where it was, some findings may be as they were, too.
  const before = old?.start === start ? byFinding(old) : undefined;
  const placed = findings.map((finding) => {
    const known = before?.get(finding);
    const stands = known && notesAreInPlace(known, finding, compilation);
    return stands ? known : place(compilation, finding, start);
  });
  return { findings, start, anchors, offsets, placed };
}

function byFinding({ findings, placed }: Placement): Map<Finding, PlacedFinding> {
  return new Map(findings.map((finding, index) => [finding, placed[index]]));
}

function anchorsOf(own: ProcedureId, findings: readonly Finding[]): Note[] {
  const anchors = new Map<string, Note>();
  for (const { notes = [] } of findings) {
    for (const note of notes) anchors.set("global" in note ? note.global : note.procedure, note);
  }
  anchors.delete(own);
  return [...anchors.values()];
}

function notesAreInPlace(
  { related = [] }: PlacedFinding,
  { notes = [] }: Finding,
  compilation: Compilation,
): boolean {
  return notes.every((note, at) => startOfNote(compilation, note) === related.at(at)?.span.start);
}

function startOfNote(compilation: Compilation, note: Note): number | undefined {
  if ("global" in note) return spanOfNote(compilation, note)?.start;
  return compilation.offsetOf(note.procedure) + note.span.start;
}
