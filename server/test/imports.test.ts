// A reader can take the source in some order, in which each file needs only those before it.

import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stronglyConnectedComponents } from "../src/solvers/graph";

const FOLDERS = ["server/src", "server/bench", "server/test", "client/src", "client/test"];

/** Types count too, and so does `export … from`. */
function cyclesAmong(texts: Map<string, string>) {
  const importsOf = (file) =>
    [...texts.get(file).matchAll(/\b(?:from |import[ (])"(\.[^"]*)"/g)]
      .map(([, path]) => join(dirname(file), path))
      .flatMap(
        (path) => [`${path}.ts`, join(path, "index.ts")].find((one) => texts.has(one)) ?? [],
      );
  return stronglyConnectedComponents(texts.keys(), importsOf)
    .filter((files) => files.length > 1)
    .map((files) => files.sort());
}

describe("imports", () => {
  it("form no cycle", () => {
    const files = globSync(FOLDERS.map((folder) => `${folder}/**/*.ts`));
    const texts = new Map(files.map((file) => [file, readFileSync(file, "utf8")]));
    assert.deepEqual(cyclesAmong(texts), []);
  });

  it("are followed through types and entry files", () => {
    const texts = new Map([
      ["a.ts", 'import type {\n  B,\n} from "./b";'],
      [join("b", "index.ts"), 'export { a } from "../a";'],
      ["c.ts", 'import { a } from "./a";'],
    ]);
    assert.deepEqual(cyclesAmong(texts), [["a.ts", join("b", "index.ts")]]);
  });
});
