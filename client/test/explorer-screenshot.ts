// Retakes the picture in docs/explorer.md, as part of `npm run screenshot`.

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

async function takePicture(workbench: Workbench): Promise<void> {
  await workbench.start();
  const panel = new ExplorerPanel(workbench);
  await workbench.open("sum.tip");
  await workbench.command("View: Close Primary Side Bar");
  await panel.open();
  await panel.choose("Conditions", "on");
  await panel.node("return sum", "[10, 10]").waitFor();
  await panel.goToStep(13);
  await workbench.page.mouse.move(0, 0);
  await workbench.page.screenshot({ path: "docs/images/explorer.png" });
}

const workbench = new Workbench({
  files: { "sum.tip": PROGRAM },
  viewport: { width: 1200, height: 880 },
  deviceScaleFactor: 1.5,
  settings: { "workbench.colorTheme": "Default Light Modern", "breadcrumbs.enabled": false },
});
void takePicture(workbench).finally(() => workbench.stop());
