import assert from "node:assert/strict";
import { useSharedEditor } from "../support/editor";

describe("formatting over the protocol", () => {
  const editor = useSharedEditor();

  it("edits only the blanks that change", async () => {
    const document = editor().open("a.tip", "main() {\n\treturn 0;\n}\n");
    const edits = await document.ask("formatting", { options: { tabSize: 3, insertSpaces: true } });
    assert.deepEqual(edits, [{ range: document.rangeOf("\n\t"), newText: "\n   " }]);
  });
});
