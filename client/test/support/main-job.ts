// What must work wherever the extension runs: squiggle, hover, lens, and an edit that mends.

import assert from "node:assert/strict";
import { eventually, type Workbench } from "./workbench";

export const EXAMPLES = [
  {
    file: "hello.tip",
    dereference: "*found",
    variable: "size + ",
    interval: "[20, 100]",
    callee: "step(i)",
    targets: /double.*square/,
    mended: "alloc 0",
  },
  {
    file: "shapes.teal",
    dereference: "shape.area",
    variable: "size;",
    interval: "[9, 16]",
    callee: "area();",
    targets: /Square\.area.*Strip\.area/,
    mended: "new Square(1)",
  },
];

export function testMainJob(workbench: Workbench, place: string): void {
  for (const { file, dereference, variable, interval, targets, mended } of EXAMPLES) {
    it(`underlines the null dereference in ${file}`, async () => {
      await workbench.open(file);
      await workbench.editor.locator(".squiggly-warning").first().waitFor();
      await workbench.hover(dereference, /fails .*null-dereference/s);
      await workbench.screenshot(`${place} ${file} squiggle`);
    });

    it(`shows an interval in ${file}`, async () => {
      await workbench.hover(variable, interval);
      await workbench.screenshot(`${place} ${file} hover`);
    });

    it(`peeks at a call's targets in ${file}`, async () => {
      await workbench.dismiss();
      await workbench.lens(targets).click();
      const rows = workbench.page.locator(".peekview-widget .ref-tree .monaco-list-row");
      await eventually(async () => assert.equal(await rows.count(), 2));
      await workbench.screenshot(`${place} ${file} peek`);
      await workbench.dismiss();
      await rows.first().waitFor({ state: "detached" });
    });

    it(`clears the squiggle after an edit in ${file}`, async () => {
      await workbench.replaceWord("null;", mended);
      await workbench.editor.locator(".squiggly-warning").first().waitFor({ state: "detached" });
      assert.equal(await workbench.editor.locator(".squiggly-error").count(), 0);
      await workbench.waitForStatus(/Analysed in \d+ ms/);
    });
  }

  it("works after a restart of the server", async () => {
    await workbench.command("Tealtip: Restart Language Server");
    await workbench.open("dangling.tip");
    await workbench.hover("return &count", "escaping-address");
  });
}
