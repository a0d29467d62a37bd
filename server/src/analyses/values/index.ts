// The value analysis, as the rest of Tealtip sees it. Nothing else in this folder is imported from
// outside. docs/values.md follows one example through it.

export { mergeHazards } from "./checks/hazards";
export { planOf } from "./plan/plan";
export { MAX_LOOP_DEPTH } from "./procedure/hurry";
export {
  type Activation,
  type CallEdge,
  type Context,
  type Hazard,
  type Outcome,
  type Output,
  type Step,
} from "./results/activation";
export { START, type ContextNode, type ProgramValues } from "./results/program-values";
export { sideEffectsOf } from "./results/side-effects";
export { partsAt, sitesOf, type InContext, type Site, type SitePart } from "./results/sites";
export { boxOf, type Moment, type SourceRelations } from "./results/source-relations";
export {
  ANY_ELEMENT,
  aged,
  cellOf,
  classOf,
  covers,
  deadCell,
  inside,
  isArray,
  isInherited,
  isRecentAt,
  kindOf,
  movedTo,
  opposite,
  oldName,
  originOf,
  overlaps,
  pathOf,
  rejectsNullElements,
  sharedCell,
  stackCell,
  type Cell,
  type Location,
} from "./state/cells";
export { NO_MEMORY, reachableCells, read } from "./state/memory";
export {
  ANY_STRING,
  NOTHING,
  NULL,
  OPAQUE,
  PHANTOM,
  UNINITIALIZED,
  UNKNOWN,
  UNTESTED,
  forEachLeaf,
  has,
  integersOf,
  isAtMost,
  isNothing,
  isOnlyNull,
  mapTargets,
  mayBeNull,
  type Value,
  withoutFlags,
} from "./state/value";
export { join, joinAll, keyOf } from "./state/value-lattice";
export { ValueAnalysis } from "./value-analysis";
