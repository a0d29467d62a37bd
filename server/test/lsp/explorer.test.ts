import assert from "node:assert/strict";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver";
import { useSharedEditor } from "../support/editor";

describe("the explorer's requests", () => {
  const editor = useSharedEditor();
  const PROGRAM = "main() {\n  var x;\n  x = 1;\n  return x;\n}\n";
  const at = (document, piece: string) => ({
    textDocument: { uri: document.uri },
    position: document.positionOf(piece),
  });

  it("draws the newest version, with each node's place", async () => {
    const document = editor().open("drawn.tip", PROGRAM);
    document.replace("1", "42");
    const page = await editor().request("tealtip/explore", at(document, "x = 42"));
    const node = page.nodes.find(({ id }) => id === page.current);
    assert.equal(node.description, "x = 42\nx ↦ [42, 42]");
    assert.equal(document.textIn(node.location.range), "x = 42;");
    assert.match(page.dot, /^digraph/);
  });

  it("shows the solution for a step that does not exist", async () => {
    const document = editor().open("steps.tip", PROGRAM);
    for (const step of [-1, 1.5, 1e9, "2"]) {
      const { stepper } = await editor().request("tealtip/explore", { ...at(document, "x"), step });
      assert.equal(stepper.step, stepper.last);
    }
  });

  it("gives each row its place, and exports tables", async () => {
    const document = editor().open("tables.tip", PROGRAM);
    const choices = { "flow.analysis": "liveness", "flow.show": "constraints" };
    const page = await editor().request("tealtip/explore", {
      ...at(document, "x = 1"),
      choices,
      export: "markdown",
    });
    const [{ rows, current }] = page.tables;
    assert.equal(document.textIn(rows[current].location.range), "x = 1;");
    assert.ok(page.exported.includes("| 3 | ⟦x = 1⟧ = ⟦return x⟧ ∖ {x} |"));
  });

  it("answers a hover during a long drawing, which can be cancelled", async () => {
    const document = editor().open(
      "long.tip",
      `main() { var x;\n${"x = input;\n".repeat(400)}return x; }`,
    );
    const hover = () => editor().request("textDocument/hover", at(document, "x = input"));
    await hover();
    const cancellation = new CancellationTokenSource();
    const choices = { solver: "naive" };
    const drawing = editor().request(
      "tealtip/explore",
      { ...at(document, "x"), choices },
      cancellation.token,
    );
    assert.ok(await hover());
    cancellation.cancel();
    await assert.rejects(drawing, { code: LSPErrorCodes.RequestCancelled });
  });

  it("goes from a use to its assignment and back", async () => {
    const document = editor().open("chains.tip", PROGRAM);
    const lines = async (method: string, piece: string) =>
      (await editor().request(method, at(document, piece))).map(({ range }) => range.start.line);
    assert.deepEqual(await lines("tealtip/reachingAssignments", "x;\n}"), [2]);
    assert.deepEqual(await lines("tealtip/reachedUses", "x = 1"), [3]);
  });
});
