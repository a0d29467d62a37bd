// Whether a new name would collide with another declaration, be hidden by one, or hide one.

import { positionIn } from "../analyses/results/source-names";
import type { Compilation, CompiledFile } from "../languages/compilation";
import { type Span, touches } from "../languages/span";
import type { Work } from "../solvers/work";
import { fileName } from "../workspace/files";
import { hasMember, isMember, membersOf } from "./names/members";
import { type Namesake, namesMember } from "./names/namesakes";
import { declarationBehind, declaresSymbol, isDeclared } from "./names/occurrences";
import { localBehind, namesSpelled, type PlacedName } from "./names/occurrences";
import type { AnalyzedProgram } from "./names/program";

/** `renamed` is all that changes, the target included. The answer is a message for the user. */
export function* clashOf(
  target: PlacedName,
  renamed: readonly Namesake[],
  newName: string,
): Work<string | undefined> {
  for (const program of new Set(renamed.map((name) => name.program))) {
    const own = renamed.filter((name) => name.program === program);
    const rivals = yield* namesSpelled(program.compilation.files.values(), newName);
    const rival = rivals.length > 0 && rivals.find(yield* obstacleTest(target, own, program));
    if (rival) {
      const { line } = positionIn(rival.file, rival.span.start);
      const where = `line ${line} of ${fileName(rival.file.uri)}`;
      return `The new name would clash with \`${newName}\` on ${where}.`;
    }
  }
  return undefined;
}

/** Tells whether a name that is already spelled the new way stands in the way. */
type ObstacleTest = (rival: PlacedName) => boolean;

function* obstacleTest(
  target: PlacedName,
  renamed: readonly PlacedName[],
  program: AnalyzedProgram,
): Work<ObstacleTest> {
  const { compilation } = program;
  const local = localBehind(target);
  if (local) return forLocal(local.scope, target.file, compilation);
  if (!namesMember(compilation, renamed[0])) return forTopLevel(renamed, compilation);
  if (compilation.language === "tip") return (rival) => isMember(rival.refersTo);
  return yield* forMember(renamed, program);
}

function forLocal(scope: Span, file: CompiledFile, compilation: Compilation): ObstacleTest {
  return (rival) => {
    if (rival.file !== file || !isBare(rival, compilation)) return false;
    const other = localBehind(rival);
    if (other) return other.scope.start < scope.end && scope.start < other.scope.end;
    // In TIP nothing may hide a function, even where that is not used.
    const isFunction = compilation.language === "tip" && rival.role === "declaration";
    return isFunction || touches(scope, rival.span.start);
  };
}

function forTopLevel(renamed: readonly PlacedName[], compilation: Compilation): ObstacleTest {
  const files = new Set(renamed.map(({ file }) => file));
  const owners = new Set(renamed.flatMap((name) => enclosingClass(name, compilation) ?? []));
  const { classes } = compilation.program;
  return (rival) => {
    if (namesMember(compilation, rival)) {
      const declares = rival.role === "declaration";
      return declares && [...owners].some((id) => hasMember(classes.get(id), rival.name));
    }
    if (!files.has(rival.file)) return false;
    const isLocal = rival.refersTo.kind === "local";
    return !isLocal || compilation.language === "tip" || hidesAny(rival, renamed, compilation);
  };
}

function* forMember(renamed: readonly PlacedName[], program: AnalyzedProgram): Work<ObstacleTest> {
  const { compilation } = program;
  const members = yield* membersOf(program);
  const declarations = renamed
    .filter(({ role }) => role === "declaration")
    .map((name) => declarationBehind(compilation, name))
    .filter(isDeclared);
  const families = new Set(declarations.map((member) => members.familyOf(member)));
  const owners = new Set([...families].flatMap(([member]) => [...members.classesSharing(member)]));
  const siblings = new Set([...owners].flatMap((id) => members.of(id).map(({ symbol }) => symbol)));
  return (rival) => {
    if (rival.refersTo.kind === "local") return hidesAny(rival, renamed, compilation);
    const declaration = declarationBehind(compilation, rival);
    if (namesMember(compilation, rival)) return siblings.has(declaration?.symbol ?? "");
    // Within its classes, the member would hide what the rival stands for.
    return owners.has(enclosingClass(rival, compilation) ?? "");
  };
}

function hidesAny(
  rival: PlacedName,
  renamed: readonly PlacedName[],
  compilation: Compilation,
): boolean {
  const scope = rival.role === "declaration" ? localBehind(rival)?.scope : undefined;
  if (!scope) return false;
  return renamed.some(
    (name) =>
      name.file === rival.file && touches(scope, name.span.start) && isBare(name, compilation),
  );
}

/** Whether it is looked up in the scopes around it, unlike a name after a `.`. */
function isBare({ refersTo, file, span }: PlacedName, compilation: Compilation): boolean {
  if (!isMember(refersTo)) return true;
  return compilation.language === "teal" && !file.text.slice(0, span.start).trimEnd().endsWith(".");
}

function enclosingClass({ file, span }: PlacedName, compilation: Compilation): string | undefined {
  const outermost = file.units.find((within) => touches(within, span.start));
  if (!outermost) return undefined;
  const declaring = outermost.unit.occurrences.filter(declaresSymbol);
  const declared = declaring.map((name) => declarationBehind(compilation, name)).filter(isDeclared);
  return declared.find(({ kind }) => kind === "class")?.symbol;
}
