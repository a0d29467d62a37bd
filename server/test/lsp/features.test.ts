import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { codesOf, useSharedEditor } from "../support/editor";
import { CLEAN, MAYBE_NULL } from "../support/programs";

const example = (name) => readFileSync(`test-fixtures/examples/${name}`, "utf8");

describe("the server's features", () => {
  const editor = useSharedEditor({
    initializationOptions: { inlayHints: true },
  });

  it("publishes a finding with its path and its page", async () => {
    const document = editor().open("finding.tip", MAYBE_NULL);
    const [finding, ...others] = await document.diagnostics();
    assert.deepEqual(others, []);
    assert.equal(finding.code, "null-dereference");
    assert.equal(finding.severity, 2);
    assert.deepEqual(finding.range, document.rangeOf("*p"));
    assert.equal(finding.relatedInformation[0].location.uri, document.uri);
    assert.equal(finding.relatedInformation[0].location.range.start.line, 2);
    assert.match(finding.codeDescription.href, /docs\/diagnostics\.md#null-dereference$/);
  });

  it("tags dead code as unnecessary, and offers its fix", async () => {
    const document = editor().open(
      "dead.tip",
      "main() {\n  var x, spare;\n  x = 1;\n  return x;\n}\n",
    );
    const [finding] = await document.diagnostics();
    assert.deepEqual([finding.code, finding.tags], ["unused-variable", [1]]);

    const context = { diagnostics: [] };
    assert.deepEqual(
      await document.ask("codeAction", { range: document.rangeOf("return"), context }),
      [],
    );
    const [action] = await document.ask("codeAction", { range: finding.range, context });
    const edits = action.edit.changes[document.uri];
    document.change(...edits.map(({ range, newText }) => ({ range, text: newText })).reverse());
    assert.deepEqual(await document.diagnostics(), []);
  });

  for (const { name, variable, interval, callee, targets } of [
    {
      name: "hello.tip",
      variable: "size +",
      interval: "[20, 100]",
      callee: "step(i)",
      targets: ["double", "square"],
    },
    {
      name: "shapes.teal",
      variable: "size;",
      interval: "[9, 16]",
      callee: "area();",
      targets: ["Square.area", "Strip.area"],
    },
  ]) {
    it(`gives the squiggle, the hover and the lens of ${name}`, async () => {
      const document = editor().open(name, example(name));
      const problems = (await document.diagnostics()).filter(({ severity }) => severity <= 2);
      assert.deepEqual(codesOf(problems), ["null-dereference"]);

      const { contents } = await document.askAt("hover", variable);
      assert.ok(contents.value.includes(interval), contents.value);

      const lenses = await document.ask("codeLens");
      const { line } = document.positionOf(callee);
      const { command } = lenses.find(({ range }) => range.start.line === line);
      for (const target of targets) assert.ok(command.title.includes(target), command.title);
      assert.equal(command.arguments[2].length, 2);
      assert.deepEqual(await document.askAt("implementation", callee), command.arguments[2]);

      const run = lenses.find((lens) => lens.command.command === "tealtip.run");
      assert.deepEqual(run.command.arguments, [document.uri]);
    });
  }

  it("links a pointer's hover to what it points to", async () => {
    const document = editor().open("odd (1).tip", MAYBE_NULL);
    const { contents } = await document.askAt("hover", "p;");
    assert.match(contents.value, /\]\(file:[^ ()]*odd%20%281%29\.tip#L4,24\)/);
  });

  it("walks the call hierarchy through a dynamic call, and into a file that is not open", async () => {
    editor().sandbox.write("box.teal", "class Box = {\n  fun get() = return 1;\n}");
    const text = "import box::Box;\nfun main() = return new Box().get();";
    const document = editor().open("hierarchy.teal", text);
    const [main] = await document.askAt("prepareCallHierarchy", "main");
    const outgoing = await editor().request("callHierarchy/outgoingCalls", { item: main });
    const { to } = outgoing.find((call) => call.to.name === "Box.get");
    assert.deepEqual([to.uri, to.selectionRange.start.line], [editor().sandbox.uri("box.teal"), 1]);

    const [{ from, fromRanges }] = await editor().request("callHierarchy/incomingCalls", {
      item: to,
    });
    assert.equal(from.name, "main");
    assert.match(document.textIn(fromRanges[0]), /get/);
  });

  it("gives inlay hints", async () => {
    const document = editor().open("hints.tip", CLEAN);
    const hints = await document.ask("inlayHint", { range: document.rangeOf(CLEAN.trim()) });
    document.replace("6", "input > 0");
    const after = await document.ask("inlayHint", {
      range: document.rangeOf(document.text.trim()),
    });
    assert.notDeepEqual(after, hints);
    assert.match(after[0].label, /\[0, 1\]/);
  });

  it("names the parameters that a run must supply", async () => {
    const { uri } = editor().open("entry.teal", "fun main(name, age) = { return 0; }");
    const names = await editor().request("tealtip/entryParameters", { textDocument: { uri } });
    assert.deepEqual(names, ["name", "age"]);
  });

  it("says what an edit recomputed", async () => {
    const text =
      "one() { return 1; }\ntwo() { return 2; }\nmain() { output one(); return two(); }\n";
    const document = editor().open("stats.tip", text);
    const first = await document.stats();
    assert.deepEqual([first.reanalyzed, first.functions], [3, 3]);
    assert.ok(first.milliseconds > 0);

    document.replace("two() {", "// a comment\ntwo() {");
    const comment = await document.stats();
    assert.deepEqual([comment.version, comment.reanalyzed], [2, 0]);

    document.replace("return 2", "return 3");
    const { stages } = await document.stats();
    assert.deepEqual(stages.parse, { count: 1, names: ["two"] });
    assert.ok(stages.values.names.includes("two") && !stages.values.names.includes("one"));
  });
});
