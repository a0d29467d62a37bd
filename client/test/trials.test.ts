import assert from "node:assert/strict";
import { DebugViews } from "./support/debugging";
import { ExplorerPanel } from "./support/explorer";
import { useWorkbench } from "./support/workbench";

/** Line 5 is safe but unproved, and line 8 has a narrow bug. */
const START = `peek(n) {
  var p;
  p = alloc n;
  if (n * n == 2) { p = null; }
  return *p;
}
share(n) {
  return 600 / (3 * n - 12339);
}
main(n) {
  output peek(n) + share(n);
  return 0;
}
`;

const TYPED = "\n  if (input > 3) { output peek(n + 1); }";

describe("trials in the workbench", () => {
  const workbench = useWorkbench({
    files: { "typed.tip": START },
    settings: {
      "editor.autoClosingBrackets": "never",
      "editor.quickSuggestions": { other: false },
    },
  });

  it("keeps each squiggle's colour while a statement is typed", async () => {
    const { page } = workbench;
    await workbench.open("typed.tip");
    await workbench.hover("*p;", "could not prove");
    await workbench.hover("600 /", "fails for n = 4113");
    await workbench.screenshot("trials witness");
    await workbench.dismiss();

    const seen = await workbench.editor.evaluateHandle((editor) => {
      const states = new Set<string>();
      new MutationObserver(() => {
        const squiggles = editor.querySelectorAll(".squiggly-warning, .squiggly-info");
        states.add(
          Array.from(squiggles, ({ classList }) => classList[1])
            .sort()
            .join(" "),
        );
      }).observe(editor, { subtree: true, childList: true });
      return states;
    });
    const { x, y } = await workbench.pointOf("share(n);");
    await page.mouse.click(x, y);
    await page.keyboard.press("End");
    await page.keyboard.type(TYPED, { delay: 60 });
    await workbench.editor.locator(".squiggly-error").first().waitFor({ state: "detached" });
    assert.deepEqual(await seen.evaluate((states) => [...states]), [
      "squiggly-info squiggly-warning",
    ]);
  });

  it("runs the program on a finding's witness", async () => {
    const action = await workbench.codeAction("600 /", "Run for n = 4113");
    await workbench.screenshot("trials actions");
    // The menu ignores the pointer until it has moved.
    await action.hover({ force: true });
    await action.click();
    await new DebugViews(workbench).console(/typed\.tip:8:.*division by zero/).waitFor();
  });

  it("draws the explored paths as a tree", async () => {
    const panel = new ExplorerPanel(workbench);
    await workbench.open("typed.tip");
    await panel.open();
    await panel.view("Paths");
    await panel.node("n = 4113", "division by zero").waitFor();
    await workbench.screenshot("trials paths");
  });
});
