// Compiles a program that lives in memory, so that a test needs neither a disk nor a server.

import type { Compilation, LanguageId } from "../../src/languages/compilation";
import { finish } from "../../src/solvers/work";
import { WorkLog } from "../../src/solvers/work-log";
import type { Environment } from "../../src/workspace/front-end";
import { DEFAULT_SETTINGS, type Settings } from "../../src/workspace/settings";
import { TealFrontEnd } from "../../src/workspace/teal/front-end";
import { TipFrontEnd } from "../../src/workspace/tip/front-end";

export interface CompileOptions {
  /** The other files' texts, by their path from the root file's folder: `"lib/list.teal"`. */
  readonly files?: Readonly<Record<string, string>>;
  readonly settings?: Partial<Settings>;
  /** The root file's path. The default is `main.tip` or `main.teal`. */
  readonly path?: string;
}

const FOLDER = "file:///project/";

export function compile(
  language: LanguageId,
  text: string,
  options: CompileOptions = {},
): Compilation {
  const frontEnd = language === "tip" ? new TipFrontEnd() : new TealFrontEnd();
  const path = options.path ?? `main.${language}`;
  const environment = environmentOf({ ...options, files: { ...options.files, [path]: text } });
  return finish(frontEnd.compile({ uri: uriOf(path), text }, environment, new WorkLog()));
}

export function environmentOf(options: CompileOptions = {}): Environment {
  const { tipDialect, tealLayer, searchPath } = { ...DEFAULT_SETTINGS, ...options.settings };
  const files = Object.entries(options.files ?? {});
  const texts = new Map(files.map(([path, text]) => [uriOf(path), text]));
  return {
    read: (uri) => texts.get(uri),
    searchPath: searchPath.map((folder) => uriOf(folder).replace(/\/$/, "")),
    tipDialect,
    tealLayer,
  };
}

export function uriOf(path: string): string {
  return new URL(path, FOLDER).href;
}

export function pathOf(uri: string): string {
  return uri.slice(FOLDER.length);
}
