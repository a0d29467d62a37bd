// A workspace in memory, for the everyday features. Each of its files may have marks in it.

import { ValueAnalysis } from "../../../src/analyses/values";
import type { Modules } from "../../../src/ide/completion-imports";
import type { AnalyzedProgram, Importers, WhatIf } from "../../../src/ide/names/program";
import type { LanguageId } from "../../../src/languages/compilation";
import type { FileSpan } from "../../../src/languages/span";
import { finish, instantly } from "../../../src/solvers/work";
import { WorkLog } from "../../../src/solvers/work-log";
import { compile, pathOf, uriOf } from "../../support/compile";
import { marked, withRanges } from "../../support/marks";

export type Files = Readonly<Record<string, string>>;

export function project(language: LanguageId, source: string, others: Files = {}) {
  const root = `main.${language}`;
  const sources = Object.entries({ [root]: source, ...others });
  const files = Object.fromEntries(sources.map(([path, text]) => [path, marked(text).text]));

  function analyze(path: string, text = files[path]): AnalyzedProgram {
    const compilation = compile(language, text, { files, path });
    const values = finish(new ValueAnalysis().analyze(compilation.program, new WorkLog()));
    return { compilation, values };
  }

  const program = analyze(root);
  const all = () => Object.keys(others).map((path) => instantly(analyze(path)));
  const importers: Importers = { naming: all, analysed: all };
  const whatIf: WhatIf = (text, ask) => ask(analyze(root, text));
  const modules: Modules = {
    searchPath: [],
    compile: (uri) =>
      instantly(pathOf(uri) in files ? analyze(pathOf(uri)).compilation : undefined),
    list(folder) {
      const inside = Object.keys(files)
        .map(uriOf)
        .filter((uri) => uri.startsWith(`${folder}/`));
      return inside.map((uri) => {
        const [name, ...deeper] = uri.slice(folder.length + 1).split("/");
        return { name, uri: `${folder}/${name}`, isFolder: deeper.length > 0 };
      });
    },
  };

  return {
    ...{ program, compilation: program.compilation, importers, whatIf, modules },
    get cursor() {
      return marked(source).cursor;
    },
    /** The files with their own ranges marked, to compare with `showing`. */
    expected: sources.map(([, text]) => text.replace("‸", "")).join("\n---\n"),
    showing: (spans: readonly FileSpan[]) =>
      Object.entries(files)
        .map(([path, text]) =>
          withRanges(
            text,
            spans.filter(({ uri }) => uri === uriOf(path)),
          ),
        )
        .join("\n---\n"),
  };
}
