import assert from "node:assert/strict";
import { useSharedEditor } from "../support/editor";
import { manyFunctions } from "../support/programs";

describe("the lenses of a long file", () => {
  const editor = useSharedEditor();
  const TEXT = `${manyFunctions(600)}apply() { var g; g = f7; return g(1); }\n`;
  const resolve = async (lens) => (await editor().request("codeLens/resolve", lens)).command;

  it("get their titles on request, but for Run", async () => {
    const document = editor().open("titles.tip", TEXT);
    const lenses = await document.ask("codeLens");
    assert.equal(lenses.length, 603);
    assert.deepEqual(
      lenses.flatMap(({ command }) => command?.title ?? []),
      ["▶ Run"],
    );
    assert.equal((await resolve(lenses[7])).title, "2 callers");
    const { title, arguments: parts } = await resolve(lenses.at(-1));
    assert.deepEqual([title, document.textIn(parts[2][0].range)], ["→ f7", "f7"]);
  });

  it("are described for the newest text, even if they were listed before an edit", async () => {
    const document = editor().open("edited.tip", TEXT);
    const lens = (await document.ask("codeLens")).at(-1);
    document.replace("g = f7;", "\n\ng = f8;");
    assert.equal((await resolve(lens)).title, "→ f8");
    document.replace("g(1)", "1");
    assert.deepEqual(await resolve(lens), { title: "…", command: "" });
  });
});

describe("an answer that takes many slices", () => {
  const editor = useSharedEditor();

  it("colours each name once", async () => {
    const name = "n".repeat(500);
    const body = `  ${name} = ${name} + 1;\n`.repeat(100);
    const document = editor().open("names.tip", `f(${name}) {\n${body}  return 0;\n}`);
    const { data } = await document.ask("semanticTokens/full");
    assert.equal(data.length / 5, 202);
  });

  it("is about the newest text if an edit overtakes it", async () => {
    const document = editor().open("overtaken.tip", manyFunctions(2000));
    const folds = document.ask("foldingRange");
    document.change({ text: "main() {\n  output 1;\n  return 0;\n}" });
    assert.deepEqual(await folds, [{ startLine: 0, endLine: 2 }]);
  });
});
