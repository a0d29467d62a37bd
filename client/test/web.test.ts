import assert from "node:assert/strict";
import { IMPORTER, MAKES_ARRAY, MAKES_NULL } from "../../server/test/support/programs";
import { testMainJob } from "./support/main-job";
import { useWorkbench } from "./support/workbench";

describe("the extension in the web extension host", () => {
  const files = { "importer.teal": IMPORTER, "lib.teal": MAKES_NULL };
  const workbench = useWorkbench({ web: true, files });

  testMainJob(workbench, "web");

  it("offers no run, for want of a process", async () => {
    await workbench.open("hello.tip");
    await workbench.lens(/double.*square/).waitFor();
    assert.equal(await workbench.lens("Run").count(), 0);
  });

  it("reads an import through the editor, and follows its changes", async () => {
    await workbench.open("importer.teal");
    await workbench.hover("make()[0]", "null-dereference");
    workbench.write("lib.teal", MAKES_ARRAY);
    await workbench.editor.locator(".squiggly-error").first().waitFor({ state: "detached" });
  });
});
