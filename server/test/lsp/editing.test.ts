import assert from "node:assert/strict";
import { useSharedEditor } from "../support/editor";

const SHAPES = "class Shape = {\n  fun area(scale) = return 0;\n}\n";
const SQUARES =
  "import shapes::Shape;\nclass Square <: Shape = {\n  fun area(scale) = return 4;\n}\n";

describe("the everyday features over the protocol", () => {
  const editor = useSharedEditor({
    files: { "shapes.teal": SHAPES, "squares.teal": SQUARES, "sub/x.tip": "spare() { return 0; }" },
    capabilities: { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } },
  });
  const place = ({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line}`;
  let shapes;
  before(() => (shapes = editor().open("shapes.teal", SHAPES)));

  it("find references in a file that is not open", async () => {
    const references = await shapes.askAt("references", "Shape", {
      context: { includeDeclaration: false },
    });
    assert.deepEqual(references.map(place), ["squares.teal:0", "squares.teal:1"]);
  });

  it("rename in an importer's unsaved text", async () => {
    const squares = editor().open("squares.teal", `\n\n${SQUARES}`);
    const { changes } = await shapes.askAt("rename", "area", { newName: "size" });
    assert.deepEqual(Object.keys(changes), [shapes.uri, squares.uri]);
    assert.deepEqual(changes[squares.uri], [{ range: squares.rangeOf("area"), newText: "size" }]);
    assert.deepEqual((await squares.askAt("definition", "Shape")).map(place), ["shapes.teal:0"]);
    squares.close();
  });

  it("refuse a rename with a message", () =>
    assert.rejects(shapes.askAt("rename", "Shape", { newName: "Square" }), /squares\.teal/));

  it("list the workspace's symbols and a class's subtypes", async () => {
    const found = await editor().request("workspace/symbol", { query: "sare" });
    assert.deepEqual(found.map(({ name }) => name).sort(), ["Square", "spare"]);
    const [item] = await shapes.askAt("prepareTypeHierarchy", "Shape");
    const [subtype] = await editor().request("typeHierarchy/subtypes", { item });
    assert.equal(place(subtype), "squares.teal:1");
    assert.deepEqual(await editor().request("typeHierarchy/supertypes", { item: subtype }), [item]);
  });

  it("describe a file's structure", async () => {
    const [{ name, children }] = await shapes.ask("documentSymbol");
    assert.deepEqual([name, children[0].detail], ["Shape", "fun area(scale)"]);
    assert.deepEqual(await shapes.ask("foldingRange"), [{ startLine: 0, endLine: 1 }]);
    const { data } = await shapes.ask("semanticTokens/full");
    const { tokenTypes } = editor().capabilities.semanticTokensProvider.legend;
    assert.deepEqual(data.slice(5, 10), [1, 6, 4, tokenTypes.indexOf("method"), 1]);
  });

  it("complete a member, and leave the real text's results as they were", async () => {
    const text =
      "import squares::Square;\nfun main() = {\n  var s := [new Square()];\n  var n := 7;\n  s[0].\n}";
    const main = editor().open("main.teal", text);
    const hover = await main.askAt("hover", "n :=");
    const items = await main.ask("completion", { position: main.rangeOf("s[0].").end });
    assert.deepEqual(
      items.map(({ label }) => label),
      ["area"],
    );
    assert.deepEqual(await main.askAt("hover", "n :="), hover);
    assert.equal(main.published.length, 1);

    main.replace("s[0].", "s[0].area(");
    const { signatures } = await main.ask("signatureHelp", { position: main.rangeOf("area(").end });
    assert.deepEqual(signatures, [{ label: "fun area(scale)", parameters: [{ label: "scale" }] }]);
  });

  it("complete an import from the disk", async () => {
    const file = editor().open("new.teal", "import ");
    const items = await file.ask("completion", { position: file.rangeOf(" ").end });
    assert.deepEqual(items.map(({ label }) => label).sort(), ["shapes", "squares", "sub"]);
  });
});
