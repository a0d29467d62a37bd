import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { contributes } from "../../../package.json";
import { DEFAULT_LIMITS } from "../../src/interpreter/limits";
import { DIAGNOSTIC_CODES } from "../../src/languages/diagnostic";
import { CHOICES, parseSettings } from "../../src/workspace/parse-settings";
import { searchPathFor } from "../../src/workspace/search-path";
import { DEFAULT_SETTINGS } from "../../src/workspace/settings";

describe("settings", () => {
  it("default when nothing is given", () => {
    for (const input of [undefined, null, 7, [], { severity: [] }]) {
      assert.deepEqual(parseSettings(input), { settings: DEFAULT_SETTINGS, problems: [] });
    }
  });

  it("take a layer as a number", () => {
    assert.equal(parseSettings({ tealLayer: 2 }).settings.tealLayer, "2");
  });

  it("name each wrong value", () => {
    const severity = { constructor: "off", dialect: "loud", "dead-store": "off" };
    const { settings, problems } = parseSettings({
      callGraph: "best",
      searchPath: "lib",
      severity,
    });
    assert.deepEqual(settings, { ...DEFAULT_SETTINGS, severity: { "dead-store": "off" } });
    assert.deepEqual(
      problems.map((problem) => /"\w+"/.exec(problem)[0]),
      ['"best"', '"lib"', '"constructor"', '"loud"'],
    );
  });

  it("take each sort of lens by itself", () => {
    const { settings, problems } = parseSettings({ lenses: { callers: false, run: "no" } });
    assert.deepEqual(settings.lenses, { callers: false, targets: true, run: true });
    assert.deepEqual(problems, ['lenses.run must be true or false, not "no"']);
  });

  it("agree with the manifest and the manual", () => {
    const { properties } = contributes.configuration;
    const { steps, depth, memory } = DEFAULT_LIMITS;
    const limits = { "run.maxSteps": steps, "run.maxDepth": depth, "run.maxMemory": memory };
    const declared = Object.entries(properties).map(([name, schema]) => [
      name.slice("tealtip.".length),
      schema.default,
    ]);
    const { lenses, ...plain } = DEFAULT_SETTINGS;
    const sorts = Object.entries(lenses).map(([sort, shown]) => [`lenses.${sort}`, shown]);
    const defaults = { ...plain, ...Object.fromEntries(sorts), ...limits };
    assert.deepEqual(Object.fromEntries(declared), defaults);

    for (const name of ["tipDialect", "tealLayer", "callGraph"]) {
      assert.deepEqual(properties[`tealtip.${name}`].enum, CHOICES[name]);
    }
    // The settings editor offers only the keys that are listed one by one.
    const levels = { type: "string", enum: CHOICES.severity };
    assert.deepEqual(
      properties["tealtip.severity"].properties,
      Object.fromEntries(DIAGNOSTIC_CODES.map((code) => [code, levels])),
    );
    const manual = readFileSync("docs/settings.md", "utf8");
    for (const name of Object.keys(properties)) assert.ok(manual.includes(`\`${name}\``), name);
  });
});

describe("the search path", () => {
  const folders = ["file:///one", "file:///two/", "file:///two/inner"];

  it("counts from the innermost workspace folder that holds the file", () => {
    assert.deepEqual(searchPathFor("file:///two/inner/a.teal", [".", "../my lib"], folders), [
      "file:///two/inner",
      "file:///two/my%20lib",
    ]);
  });

  it("counts from the first folder for a file in none", () => {
    assert.deepEqual(searchPathFor("untitled:1", ["a\\b"], folders), ["file:///one/a/b"]);
  });

  it("keeps only absolute folders if there is no workspace", () => {
    assert.deepEqual(searchPathFor("file:///a.teal", [".", "/lib/"], []), ["file:///lib"]);
  });
});
