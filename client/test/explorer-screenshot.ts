// Retakes the pictures of docs/explorer.md and of the walkthrough, as part of `npm run screenshot`.

import type { Locator } from "playwright-core";
import { ExplorerPanel } from "./support/explorer";
import { Workbench } from "./support/workbench";

const PROGRAM = `main() {
  var i, sum;
  i = 0;
  sum = 0;
  while (i < 10) {
    if (input) {
      sum = sum + i;
    }
    i = i + 1;
  }
  return sum;
}
`;

async function takePictures(workbench: Workbench): Promise<void> {
  await workbench.start();
  const { page } = workbench;

  /** The part of the editor around a line, and around any hover that is listed before it. */
  async function around(name: string, things: Locator[]): Promise<void> {
    const boxes = await Promise.all(things.map((thing) => thing.boundingBox()));
    const { x } = await workbench.editor.boundingBox();
    const width = Math.max(560, ...boxes.slice(0, -1).map((box) => box.x + box.width + 8 - x));
    const y = Math.min(...boxes.map((box) => box.y)) - 40;
    const height = Math.max(...boxes.map((box) => box.y + box.height)) + 40 - y;
    await page.screenshot({
      path: `client/walkthrough/${name}.png`,
      clip: { x, y, width, height },
      scale: "css",
    });
  }
  const line = (hasText: string) => workbench.editor.locator(".view-line", { hasText }).last();

  await workbench.open("hello.tip");
  await workbench.lens(/double.*square/).waitFor();
  await around("calls", [line("step(i)")]);
  await around("values", [await workbench.hover("i + 1", /\[0, 9\]/), line("i + 1")]);
  const finding = await workbench.hover("*found", /null-dereference/);
  await page.getByText("Checking for quick fixes").waitFor({ state: "hidden" });
  await around("findings", [finding, line("*found")]);
  await workbench.dismiss();

  const panel = new ExplorerPanel(workbench);
  await workbench.open("sum.tip");
  await workbench.command("View: Close Primary Side Bar");
  await panel.open();
  await panel.unfoldOptions();
  await panel.choose("Conditions", "on");
  await panel.node("return sum", "[10, 10]").waitFor();
  await panel.goToStep(9);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/images/explorer.png" });

  await workbench.command("Open a Lesson");
  await workbench.pick("Iterating by hand");
  await panel.row("t = a + b").waitFor();
  await page.mouse.move(0, 0);
  const { x, y, width } = await page.locator("iframe.webview.ready").boundingBox();
  await page.screenshot({
    path: "client/walkthrough/explorer.png",
    clip: { x, y, width, height: 420 },
    scale: "css",
  });
}

const workbench = new Workbench({
  files: { "sum.tip": PROGRAM },
  viewport: { width: 1200, height: 880 },
  deviceScaleFactor: 1.5,
  settings: { "workbench.colorTheme": "Light Modern", "breadcrumbs.enabled": false },
});
void takePictures(workbench).finally(() => workbench.stop());
