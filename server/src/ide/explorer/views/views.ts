// The explorer's tabs. Each offers the registered analyses whose results it can show.

import { ssa } from "../../../analyses/textbook/structure/ssa";
import type { Work } from "../../../solvers/work";
import type { ControlOption } from "../page";
import { flowView } from "./flow";
import { codeView, graphView, pathsView, typesView } from "./plain-views";
import type { Picture, Scene } from "./scene";
import { supergraphView } from "./supergraph";
import { callsView, pointersView } from "./whole-program";

interface View extends ControlOption {
  draw(scene: Scene): Work<Picture>;
}

export const VIEWS: readonly View[] = [
  { value: "flow", label: "Dataflow", draw: flowView },
  { value: "ssa", label: "SSA", draw: (scene) => graphView(scene, "ssa", ssa) },
  { value: "calls", label: "Calls", draw: callsView },
  { value: "pointers", label: "Pointers", draw: pointersView },
  { value: "supergraph", label: "Supergraph", draw: supergraphView },
  { value: "types", label: "Types", draw: typesView },
  { value: "code", label: "Code", draw: codeView },
  { value: "paths", label: "Paths", draw: pathsView },
];
