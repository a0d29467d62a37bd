// `npm run screenshot`: retakes the README's picture, and renders the icon from its drawing.

import { readFileSync } from "node:fs";
import { Workbench } from "./support/workbench";

async function takePictures(workbench: Workbench): Promise<void> {
  await workbench.start();
  const { page } = workbench;
  await workbench.open("hello.tip");
  await workbench.command("View: Close Primary Side Bar");
  await workbench.lens(/double.*square/).waitFor();
  // After an edit, the status bar shows what an edit costs.
  await workbench.replaceWord("7;", "9");
  await workbench.waitForStatus(/Analysed in/);
  await page.keyboard.press("Control+S");
  await workbench.hover("*found", /fails on the input.*null-dereference.*\[9, 9\]/s);
  await page.getByText("Checking for quick fixes").waitFor({ state: "hidden" });
  await page.screenshot({ path: "docs/images/editor.png" });

  await page.goto("about:blank");
  await page.setContent(readFileSync("client/media/icon.svg", "utf8"));
  await page
    .locator("svg")
    .screenshot({ path: "client/media/icon.png", omitBackground: true, scale: "css" });
}

const workbench = new Workbench({
  viewport: { width: 820, height: 720 },
  deviceScaleFactor: 2,
  settings: {
    "workbench.activityBar.location": "hidden",
    "breadcrumbs.enabled": false,
    "editor.hover.above": false,
    "editor.fontSize": 11,
    "editor.stickyScroll.enabled": false,
  },
});
void takePictures(workbench).finally(() => workbench.stop());
