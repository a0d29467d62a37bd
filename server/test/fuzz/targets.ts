// What can be fuzzed. Each target takes folders of programs, and gives what runs one round.

import type { LanguageId } from "../../src/languages/compilation";
import { fuzzHandlers } from "./handlers";
import { fuzzPipeline } from "./pipeline";
import type { Round } from "./round";
import { Texts } from "./texts";

export const TARGETS = { tip: pipelineOf("tip"), teal: pipelineOf("teal"), handlers };

export type Target = keyof typeof TARGETS;

function pipelineOf(language: LanguageId) {
  return (folders: readonly string[]) => {
    const texts = new Texts(language, folders);
    return (seed: number): Round => fuzzPipeline(texts, seed);
  };
}

function handlers(folders: readonly string[]) {
  const texts = { tip: new Texts("tip", folders), teal: new Texts("teal", folders) };
  return (seed: number): Promise<Round> => fuzzHandlers(texts, seed);
}
