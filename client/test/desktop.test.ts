import { UNPROVEN } from "../../server/test/support/programs";
import { DEBUGGED_FILES, DebugViews, testDebugging } from "./support/debugging";
import { testMainJob } from "./support/main-job";
import { useWorkbench } from "./support/workbench";

const ODD_NAME = "a $(b) ${c}; 'd'.teal";

describe("the extension on the desktop", () => {
  const workbench = useWorkbench({
    files: {
      ...DEBUGGED_FILES,
      "jump.tip": "target() { return 1; }\n\nmain() {\n  var f;\n  f = target;\n  return f();\n}\n",
      "unproven.tip": UNPROVEN,
      [ODD_NAME]: "fun main(name, count) = {\n  print(name);\n  return 10 / count;\n}\n",
    },
  });

  testMainJob(workbench, "desktop");

  it("jumps to a call's only target", async () => {
    await workbench.open("jump.tip");
    await workbench.lens(/target/).click();
    await workbench.waitForStatus("Ln 1, Col 7 (6 selected)");
  });

  it("applies a setting without a restart", async () => {
    await workbench.open("unproven.tip");
    await workbench.lens("Run").waitFor();
    workbench.configure({ "tealtip.strict": true });
    await workbench.hover("100 /", "division-by-zero");
  });

  it("explains a code in the manual", async () => {
    const hover = await workbench.hover("100 /", "division-by-zero");
    await hover.getByText("division-by-zero").click();
    await workbench.webview.getByRole("heading", { name: "division-by-zero" }).waitFor();
    await workbench.screenshot("desktop explanation");
    await workbench.page.getByRole("tab", { name: /Preview/ }).click({ button: "middle" });
  });

  testDebugging(workbench, "desktop");

  it("asks for arguments, and takes a file's name literally", async () => {
    await workbench.open(ODD_NAME);
    await workbench.lens("Run").click();
    await workbench.page.getByPlaceholder("name count").fill('"two words" 0');
    await workbench.page.keyboard.press("Enter");
    for (const line of [/"two.words"\s*$/, /'d'\.teal:3:.*division/, "'d'.teal failed"]) {
      await new DebugViews(workbench).console(line).waitFor();
    }
  });

  it("opens an example from the walkthrough", async () => {
    await workbench.command("View: Toggle Panel Visibility");
    await workbench.command("Welcome: Open Walkthrough");
    await workbench.pick("Get Started with Tealtip");
    const button = workbench.page.getByRole("button", { name: "Open an Example" });
    await workbench.webview.getByText("on every keystroke").waitFor();
    await workbench.screenshot("desktop walkthrough");
    await button.click();
    await workbench.pick("Teal");
    await workbench.editor.locator(".squiggly-warning").first().waitFor();
  });
});
