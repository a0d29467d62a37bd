// The quick fix for a name that is not declared here, but is in a file that could be imported.

import type { Compilation } from "../../languages/compilation";
import type { Diagnostic, Fix } from "../../languages/diagnostic";
import type { Work } from "../../solvers/work";
import { moduleNameOf } from "../../workspace/project/module-names";
import { sourcesBelow } from "../../workspace/project/sources";
import { readerOf } from "../../workspace/project/survey";
import { importRoots } from "../../workspace/search-path";
import { declares, importsIn } from "../../workspace/teal/imports";
import type { Workspace } from "../../workspace/workspace";
import { nameAt } from "../names/occurrences";

const MAX_OFFERED = 5;
/** Each looks through the workspace, and a selection may hold any number of unknown names. */
const MAX_SEARCHES = 5;

/** Comments that a blank line sets apart are about the file, and not about its first declaration. */
const HEADING = /^\uFEFF?(?:(?:\/\/.*\r?\n|\/\*(?:(?!\*\/)[^])*\*\/[ \t]*\r?\n)+[ \t]*\r?\n)?/;

/** The same diagnostics, where an unknown name's first fixes are the imports that declare it. */
export function* withImportFixes(
  diagnostics: readonly Diagnostic[],
  compilation: Compilation,
  workspace: Workspace,
): Work<Diagnostic[]> {
  const searched = diagnostics.filter(({ code }) => code === "name-error").slice(0, MAX_SEARCHES);
  const result: Diagnostic[] = [];
  for (const found of diagnostics) {
    const imports = searched.includes(found)
      ? yield* importsFor(found, compilation, workspace)
      : [];
    result.push({ ...found, fixes: [...imports, ...(found.fixes ?? [])] });
  }
  return result;
}

/** The nearest files come first. */
function* importsFor(
  { span }: Diagnostic,
  { language, root }: Compilation,
  workspace: Workspace,
): Work<Fix[]> {
  const used = language === "teal" && nameAt(root, span.start);
  if (!used || used.refersTo.kind !== "unresolved" || used.role === "import") return [];

  const read = readerOf(workspace);
  const roots = importRoots(root.uri, workspace.folders.searchPathFor(workspace.nameOf(root.uri)));
  const seen = new Set([root.uri]);
  const fixes: Fix[] = [];
  for (const folder of new Set(roots)) {
    for (const [realUri, place] of (yield* sourcesBelow([folder], workspace.disk)).files) {
      yield;
      if (seen.has(realUri) || !declares(read(place).text ?? "", used.name)) continue;
      const module = moduleNameOf(place, roots, read);
      if (module === undefined) continue;
      seen.add(realUri);
      const path = `${module}::${used.name}`;
      fixes.push({ title: `Import \`${path}\``, edits: [insertion(root.text, `import ${path};`)] });
      if (fixes.length === MAX_OFFERED) return fixes;
    }
  }
  return fixes;
}

/** Below the last import, or else above the first declaration. */
function insertion(text: string, statement: string): Fix["edits"][number] {
  const lineEnd = /\r\n|\n/.exec(text)?.[0] ?? "\n";
  const last = importsIn(text).at(-1);
  if (!last) {
    const at = HEADING.exec(text)?.[0].length ?? 0;
    return { span: { start: at, end: at }, text: statement + lineEnd + lineEnd };
  }
  const restOfLine = /^[ \t]*(?:\/\/.*)?/.exec(text.slice(last.end))?.[0] ?? "";
  const at = last.end + restOfLine.length;
  return { span: { start: at, end: at }, text: lineEnd + statement };
}
