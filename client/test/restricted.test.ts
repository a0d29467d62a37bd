import { testMainJob } from "./support/main-job";
import { useWorkbench } from "./support/workbench";

describe("the extension in Restricted Mode", () => {
  const workbench = useWorkbench({ restricted: true });

  it("is in a folder that is not trusted", () => workbench.waitForStatus("Restricted Mode"));

  testMainJob(workbench, "restricted");
});
