import { IMPORTER, MAKES_ARRAY, MAKES_NULL } from "../../server/test/support/programs";
import { DEBUGGED_FILES, testDebugging } from "./support/debugging";
import { testMainJob } from "./support/main-job";
import { useWorkbench } from "./support/workbench";

describe("the extension in the web extension host", () => {
  const files = { ...DEBUGGED_FILES, "importer.teal": IMPORTER, "lib.teal": MAKES_NULL };
  const workbench = useWorkbench({ web: true, files });

  testMainJob(workbench, "web");
  testDebugging(workbench, "web");

  it("reads an import through the editor, and follows its changes", async () => {
    await workbench.open("importer.teal");
    await workbench.hover("make()[0]", "null-dereference");
    workbench.write("lib.teal", MAKES_ARRAY);
    await workbench.editor.locator(".squiggly-error").first().waitFor({ state: "detached" });
  });
});
