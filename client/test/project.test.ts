import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { eventually, useWorkbench } from "./support/workbench";

const FILES = {
  "accounts.teal": `class Account(balance) = {
  fun fee() = { return 1; }
}

fun charge(account, months) = {
  var total := months * account.fee();
  account.balance := account.balance - total;
  return total;
}
`,
  "bank.teal": `import accounts::Account;
import accounts::charge;

class Premium(balance) <: Account = {
  fun fee() = { return 5; }
}

fun main() = {
  print(charge(new Premium(100), 12));
}
`,
  "kiosk.teal": `import accounts::Account;

fun main() = {
  var till := new Account(20);
  print(charge(till, 3));
}
`,
};

describe("the extension, on a project of three files", () => {
  const workbench = useWorkbench({ files: FILES });
  const problemsIn = (name) =>
    workbench.page.locator(".markers-panel .monaco-list-row", { hasText: name });

  it("shows a closed importer in the library, and a closed file's problem", async () => {
    await workbench.open("accounts.teal");
    await workbench.lens("→ Premium.fee").waitFor();
    await workbench.command("View: Focus Problems");
    await problemsIn("charge").waitFor();
    await workbench.screenshot("project library");
  });

  it("imports an unknown name, which gives the library another caller", async () => {
    await workbench.open("kiosk.teal");
    const hover = await workbench.hover("charge(till", "not declared");
    await hover.getByText("Quick Fix").click();
    await workbench.page.getByText("Import `accounts::charge`").waitFor();
    await workbench.page.keyboard.press("Enter");
    await problemsIn("charge").waitFor({ state: "detached" });
    await workbench.page.keyboard.press("Control+S");
    await workbench.open("accounts.teal");
    await workbench.lens("2 callers").waitFor();
    await workbench.hover("months *", /\[3, 12\].*kiosk\.teal/s);
    await workbench.screenshot("project hover");
  });

  it("keeps the line that is typed where it is", async () => {
    const { keyboard } = workbench.page;
    await workbench.dismiss();
    const { x, y } = await workbench.pointOf("return total");
    await workbench.page.mouse.click(x, y);
    await keyboard.press("Control+Shift+Enter");
    const heights = new Set();
    for (const piece of ["p", "rint(account.", "f", "ee()", ");"]) {
      await keyboard.type(piece);
      // The editor asks for lenses a quarter of a second after an edit.
      await workbench.page.waitForTimeout(600);
      heights.add((await workbench.pointOf("  p")).y);
    }
    assert.equal(heights.size, 1);
    await keyboard.press("Control+S");
    const lenses = workbench.editor.locator(".codelens-decoration a", { hasText: "Premium.fee" });
    await eventually(async () => assert.equal(await lenses.count(), 2));
  });

  it("updates the imports when the library is renamed", async () => {
    const { page } = workbench;
    await page
      .locator(".explorer-folders-view")
      .getByRole("treeitem", { name: "accounts" })
      .click();
    await page.keyboard.press("F2");
    await page.keyboard.type("ledger\n");
    await page.getByRole("button", { name: "OK", exact: true }).click();
    await page.locator(".tab.dirty", { hasText: "bank.teal" }).waitFor();
    await workbench.command("File: Save All");
    await eventually(async () => assert.match(workbench.read("bank.teal"), /ledger::charge/));
    await workbench.lens("2 callers").waitFor();
  });

  it("restarts a server that hangs, and leaves just the new one", async () => {
    const servers = () =>
      execFileSync("ps", ["-o", "pid=,args=", "-s", String(workbench.session)], {
        encoding: "utf8",
      })
        .split("\n")
        .filter((line) => line.includes("tealtip.js lsp"))
        .map((line) => parseInt(line));
    const [hung] = servers();
    process.kill(hung, "SIGSTOP");
    await workbench.command("Tealtip: Restart Language Server");
    await eventually(async () => assert.ok(!servers().includes(hung)));
    await workbench.open("dangling.tip");
    await workbench.hover("return &count", "escaping-address");
    await workbench.waitForStatus("Analysed in");
    assert.equal(servers().length, 1);
  });
});
