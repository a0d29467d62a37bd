// The Supergraph tab: an IFDS problem's facts and edges, with a finding's way through them.

import { calls } from "../../../analyses/editor/calls";
import { drawSupergraph, findingsIn, supergraphOf } from "../../../analyses/editor/supergraph";
import { PROBLEMS } from "../../../analyses/options";
import { SUMMARY } from "../../../analyses/results/drawing";
import type { Work } from "../../../solvers/work";
import type { LegendEntry } from "../page";
import { graphTables } from "../tables/graph-tables";
import type { Picture, Scene } from "./scene";

/** A grid with more facts in a row is wider than a panel. */
const MOST_LEGIBLE_COLUMNS = 6;

export function* supergraphView({ subject, placed, controls, workbook }: Scene): Work<Picture> {
  const { id, name } = placed.procedure;
  const all = findingsIn(subject, id).map((finding) => ({
    value: finding.label,
    label: finding.label,
    finding,
  }));
  const likely = all.find(({ value }) => value === controls.chosen("finding")) ?? all.at(0);
  const problem = controls.chooseWord("problem", "Problem", PROBLEMS, likely?.finding.problem);
  const findings = all.filter(({ finding }) => finding.problem === problem);
  const none = { value: "none", label: "none", finding: undefined };
  const { finding, value } = controls.choose("finding", "Finding", [...findings, none]);

  const withCallees = controls.asVariants(() =>
    controls.chooseWord("callees", "Callees", ["hidden", "shown"]),
  );
  const made = withCallees === "shown" ? (yield* workbook.run(calls)).calls! : [];
  const procedures = [id, ...made.flatMap(({ caller, targets }) => (caller === id ? targets : []))];
  const whole = yield* workbook.once(["supergraph of", problem], () =>
    supergraphOf(subject, problem),
  );
  const drawing = yield* workbook.once(
    ["supergraph drawing", problem, procedures, value],
    function* () {
      const way = finding && (yield* subject.flows.explodedPath(finding.path, finding.problem));
      return yield* drawSupergraph(subject, whole, procedures, way);
    },
  );

  const title = `${name}: the exploded supergraph of the ${problem} problem`;
  const isWide = drawing.nodes.some(({ ports = [] }) => ports.length > MOST_LEGIBLE_COLUMNS);
  const show = controls.chooseWord(
    "supergraph.show",
    "Show",
    ["graph", "table"],
    isWide && !finding ? "table" : "graph",
  );
  if (show === "table")
    return { title, drawing, tables: graphTables(subject.compilation, drawing) };
  const legend: LegendEntry[] = [{ label: "A row's facts hold before its statement." }];
  if (drawing.edges.some(({ label }) => label === SUMMARY))
    legend.unshift({ mark: "added", label: "summary edge" });
  if (finding) legend.unshift({ mark: "path", label: "the finding's path" });
  return { title, drawing, legend };
}
