// `npm run screenshot`: retakes the picture in docs/debugging.md.

import { DebugViews } from "./support/debugging";
import { Workbench } from "./support/workbench";

async function takePicture(workbench: Workbench): Promise<void> {
  await workbench.start();
  const views = new DebugViews(workbench);
  await workbench.open("hello.tip");
  await views.debugFailingRun("*found");
  await views.variable(/size.*∈/).waitFor();
  await workbench.editor.getByText(/found\s=\snull/).waitFor();
  await workbench.page.mouse.move(0, 0);
  await workbench.page.screenshot({ path: "docs/images/debugger.png" });
}

const workbench = new Workbench({
  viewport: { width: 1200, height: 760 },
  settings: { "breadcrumbs.enabled": false, "editor.stickyScroll.enabled": false },
});
void takePicture(workbench).finally(() => workbench.stop());
