// Damages one program step by step, and takes each version through every stage of the analysis.

import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import type { FileSpan } from "../../src/languages/span";
import type { Settings } from "../../src/workspace/settings";
import type { CompileOptions } from "../support/compile";
import { Random } from "../support/generate/random";
import { analyze, hoverAt, EditedProgram, type Version } from "../support/edited-program";
import { codeLenses } from "../support/lenses";
import { describeError, PATIENCE_MILLISECONDS, type Round, type Slowest } from "./round";
import type { Texts } from "./texts";

const VERSIONS = 8;
const HOVERS = 5;

/** A message starts in lower case, but for a language's name, and has no final full stop. */
const SENTENCE = /^(?!TIP|Teal)[A-Z]|\.$/;

export function fuzzPipeline(texts: Texts, seed: number): Round {
  const { language } = texts;
  const random = new Random(seed);
  const project = new EditedProgram(language);
  const settings = randomSettings(random);
  const root = `main.${language}`;
  const files = { [root]: texts.program(random) };
  if (language === "teal" && random.chance(0.3)) {
    files["lib.teal"] = texts.program(random);
    files[root] = `import lib;\n${files[root]}`;
  }

  let slowest: Slowest = { seconds: 0, files };
  for (let count = 1; count <= VERSIONS; count++) {
    const edited = random.pick(Object.keys(files));
    files[edited] = texts.damaged(files[edited], random);
    const options: CompileOptions = { files, settings };
    try {
      if (random.chance(0.1)) {
        project.abandon(texts.damaged(files[root], random), random.between(1, 30), options);
      }
      const before = process.cpuUsage();
      const version = inTime(() => project.update(files[root], options));
      inTime(() => check(version, random));
      const seconds = process.cpuUsage(before).user / 1e6;
      if (seconds > slowest.seconds) slowest = { seconds, files: { ...files } };
      if (count === VERSIONS) {
        const fresh = inTime(() => analyze(language, files[root], options));
        assert.deepEqual(version.diagnostics, fresh.diagnostics, "the edits have left a trace");
      }
    } catch (error) {
      return { count, fault: { description: describeError(error), files } };
    }
  }
  return { count: VERSIONS, slowest };
}

export function randomSettings(random: Random): Partial<Settings> {
  return {
    strict: random.chance(0.3),
    inlayHints: true,
    tipDialect: random.pick(["any", "aarhus", "tipc"]),
    tealLayer: random.pick(["any", "0", "1", "2", "3"]),
    callGraph: random.chance(0.5)
      ? "points-to"
      : random.pick(["cha", "rta", "vta", "cfa", "andersen", "steensgaard"]),
  };
}

/** A script's timeout is the one way to stop an endless loop in this same thread. */
function inTime<Result>(task: () => Result): Result {
  return runInNewContext("task()", { task }, { timeout: PATIENCE_MILLISECONDS });
}

function check(version: Version, random: Random): void {
  const { root, files } = version.compilation;
  function assertInside({ uri, start, end }: FileSpan, what: string): void {
    const length = files.get(uri)?.text.length ?? -1;
    assert.ok(0 <= start && start <= end && end <= length, `${what} lies outside the text`);
  }

  for (const { code, span, message, related = [], fixes = [] } of version.diagnostics) {
    assert.notEqual(code, "internal-error", message);
    for (const part of [{ span, message }, ...related]) {
      assertInside(part.span, code);
      assert.doesNotMatch(part.message, SENTENCE, `${code} is out of style\n${part.message}`);
    }
    for (const edit of fixes.flatMap(({ edits }) => edits)) {
      assertInside({ ...edit.span, uri: root.uri }, `a fix of ${code}`);
    }
  }
  for (const { span } of codeLenses(version)) assertInside({ ...span, uri: root.uri }, "a lens");
  for (let count = 0; count < HOVERS; count++) {
    hoverAt(version, random.between(0, version.text.length));
  }
}
