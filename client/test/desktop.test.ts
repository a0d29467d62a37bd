import { UNPROVEN } from "../../server/test/support/programs";
import { testMainJob } from "./support/main-job";
import { useWorkbench } from "./support/workbench";

const ODD_NAME = "a $(b) ${c}; 'd'.teal";

describe("the extension on the desktop", () => {
  const workbench = useWorkbench({
    files: {
      "jump.tip": "target() { return 1; }\n\nmain() {\n  var f;\n  f = target;\n  return f();\n}\n",
      "unproven.tip": UNPROVEN,
      [ODD_NAME]: "fun main(name, count) = {\n  print(name);\n  return 10 / count;\n}\n",
    },
  });
  const terminal = (text) => workbench.page.locator(".xterm-rows:visible", { hasText: text });

  async function type(line) {
    await workbench.page.locator(".xterm.focus").waitFor();
    await workbench.page.keyboard.type(`${line}\n`);
  }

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

  it("runs TIP in the terminal, with the unsaved edit and typed input", async () => {
    await workbench.open("hello.tip");
    await workbench.lens("Run").click();
    await type("0 0");
    await terminal(/100\s*\[finished\]/).waitFor();
  });

  it("runs Teal in the terminal", async () => {
    await workbench.open("shapes.teal");
    await workbench.command("Tealtip: Run Program");
    await terminal("square or strip?").waitFor();
    await type("strip");
    await terminal(/16\s*\[finished\]/).waitFor();
    await workbench.screenshot("desktop run");
  });

  it("asks for arguments, and takes a file's name literally", async () => {
    await workbench.open(ODD_NAME);
    await workbench.lens("Run").click();
    await workbench.page.getByPlaceholder("name count").fill('"two words" 0');
    await workbench.page.keyboard.press("Enter");
    await terminal(/"two.words".*'d'\.teal:3:.*\[failed\]/s).waitFor();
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
