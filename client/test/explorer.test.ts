import assert from "node:assert/strict";
import { ExplorerPanel } from "./support/explorer";
import { eventually, useWorkbench } from "./support/workbench";

const files = {
  "count.tip": `main() {
  var i;
  i = 0;
  while (i < 10) {
    i = i + 1;
  }
  return i;
}

spare(n) {
  return n * 2;
}
`,
  "markup.teal": `fun main() = {\n  print("<img src=x> \\"]; a -> b");\n}\n`,
};

for (const web of [false, true]) {
  describe(`the explorer in the ${web ? "web" : "Node"} extension host`, () => {
    const workbench = useWorkbench({ web, files });
    const panel = new ExplorerPanel(workbench);
    const clickInEditor = async (piece: string) => {
      await workbench.page.locator(".tab", { hasText: "count.tip" }).click();
      const { x, y } = await workbench.pointOf(piece);
      await workbench.page.mouse.click(x - 2, y);
    };

    it("opens from the editor's title bar", async () => {
      await workbench.open("count.tip");
      await panel.open();
      await panel.node("i = i + 1", "[1, +∞]").waitFor();
    });

    it("switches analysis and variant", async () => {
      await panel.choose("Analysis", "liveness");
      await panel.node("i = i + 1", "{i}").waitFor();
      await panel.choose("Analysis", "intervals");
      await panel.frame.getByRole("button", { name: "Use conditions" }).click();
      await panel.node("return i", "[10, 10]").waitFor();
    });

    it("steps, by slider and by key", async () => {
      await panel.goToStep(5);
      await panel.node("return i", "⊥").waitFor();
      await panel.frame.getByRole("slider").press(".");
      await panel.waitForText("widened i: [0, 0] → [0, 1]");
      await panel.waitForText("round 2, step 6 of");
      await workbench.page
        .locator('.view-overlays [class*="TextEditorDecorationType"]')
        .first()
        .waitFor({ state: "attached" });
      await panel.frame.getByRole("slider").press("End");
      await panel.waitForText("The solution after");
    });

    it("follows an edit", async () => {
      await clickInEditor("10");
      await workbench.replaceWord("10", "25");
      await panel.node("return i", "[25, 25]").waitFor();
    });

    it("selects a node's source, by mouse and by keyboard", async () => {
      await panel.node("i = i + 1").click();
      await panel.frame.locator(".node.current", { hasText: "i = i + 1" }).waitFor();
      await workbench.page.keyboard.press("ArrowDown");
      await workbench.page.keyboard.press("Control+Enter");
      await workbench.waitForStatus("Ln 7, Col 12 (9 selected)");
    });

    it("zooms and pans", async () => {
      const canvas = panel.frame.locator("#canvas");
      const before = await panel.node("entry").boundingBox();
      await canvas.press("+");
      const zoomed = await panel.node("entry").boundingBox();
      await canvas.press("Shift+ArrowLeft");
      assert.ok(zoomed.width > before.width * 1.2);
      assert.ok((await panel.node("entry").boundingBox()).x > zoomed.x + 50);
      await canvas.press("0");
    });

    it("exports SVG", async () => {
      await panel.frame.getByRole("button", { name: "Export" }).click();
      const input = workbench.page.locator(".quick-input-box input");
      await eventually(async () => assert.match(await input.inputValue(), /count\.tip\.svg$/));
      await workbench.page.getByRole("button", { name: "OK" }).click();
      await eventually(async () =>
        assert.match(workbench.read("count.tip.svg"), /<svg[^]*\[25, 25\]/),
      );
    });

    it("tabulates rounds, leads from a row to its source, and exports LaTeX", async () => {
      await panel.choose("Show", "rounds");
      await panel.row("i = i + 1").locator("mark").first().dblclick();
      await workbench.waitForStatus("Ln 5, Col 15 (10 selected)");
      await panel.frame.getByRole("button", { name: "LaTeX" }).click();
      const input = workbench.page.locator(".quick-input-box input");
      await eventually(async () => assert.match(await input.inputValue(), /count\.tip\.tex$/));
      await workbench.page.getByRole("button", { name: "OK" }).click();
      await eventually(async () => assert.match(workbench.read("count.tip.tex"), /tabular/));
      await panel.choose("Show", "graph");
    });

    it("keeps the drawing during a syntax error", async () => {
      await clickInEditor("25");
      await workbench.replaceWord("25", "@");
      await panel.waitForText("This shows the last version that had none");
      await panel.node("return i", "[25, 25]").waitFor();
      await workbench.page.keyboard.press("Control+Z");
    });

    it("follows the cursor into another function", async () => {
      await clickInEditor("n * 2");
      await panel.node("return n * 2").waitFor();
    });

    it("follows the theme", async () => {
      workbench.configure({ "workbench.colorTheme": "Light Modern" });
      await panel.frame.locator('.graph > polygon[fill="#ffffff"]').waitFor();
    });

    it("goes from a use to the assignments that reach it", async () => {
      await clickInEditor("i + 1");
      await workbench.command("Go to Reaching Assignments");
      const rows = workbench.page.locator(".peekview-widget .ref-tree .monaco-list-row");
      await eventually(async () => assert.equal(await rows.count(), 2));
      await workbench.dismiss();
    });

    it("shows markup in a string as text", async () => {
      await workbench.open("markup.teal");
      await panel.node('print("<img src=x> \\"]; a -> b")').waitFor();
      assert.equal(await panel.frame.locator("img").count(), 0);
    });

    it("opens a lesson with its choices", async () => {
      await workbench.command("Open a Lesson");
      await workbench.page.getByPlaceholder("Pick a lesson").fill("Andersen");
      await workbench.pick("Andersen against Steensgaard");
      await panel.waitForText("by unification");
      await panel.node("main.either").waitFor();
    });
  });
}
