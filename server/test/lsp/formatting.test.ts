import assert from "node:assert/strict";
import { useSharedEditor } from "../support/editor";

describe("formatting over the protocol", () => {
  const editor = useSharedEditor();

  it("edits only the blanks that change", async () => {
    const document = editor().open("a.tip", "main() {\n\treturn 0;\n}\n");
    const edits = await document.ask("formatting", { options: { tabSize: 3, insertSpaces: true } });
    assert.deepEqual(edits, [{ range: document.rangeOf("\n\t"), newText: "\n   " }]);
  });

  it("indents by 16 spaces at most", async () => {
    const document = editor().open("b.tip", "main() {\n\treturn 0;\n}\n");
    const options = { tabSize: 2 ** 31, insertSpaces: true };
    const [{ newText }] = await document.ask("formatting", { options });
    assert.equal(newText, `\n${" ".repeat(16)}`);
  });
});
