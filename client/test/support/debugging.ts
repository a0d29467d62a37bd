// Running and debugging, which must work alike on the desktop and on the web.

import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import type { Workbench } from "./workbench";

export const DEBUGGED_FILES = {
  "lookup.tip": `find(key) {
  var cell;
  cell = null;
  if (key > 0) { cell = alloc 7; }
  return cell;
}

main() {
  var size, found;
  size = 9;
  if (input > 0) { size = 11; }
  found = find(input);
  output size;
  return size + *found;
}
`,
  "shelf.teal": `import stock::take;

fun main() = {
  var size := 9;
  if read() == "large" { size := 11; }
  var found := take(read());
  print(size);
  return size + found.weight;
}
`,
  "stock.teal": `type Item(weight);

fun take(name) = {
  if name == "tea" { return new Item(2); }
  return null;
}
`,
};

const FAILURES = [
  {
    file: "lookup.tip",
    squiggle: "*found",
    message: "cannot dereference null",
    before: /main\s*lookup\.tip\s*13:/,
    origin: /find\s*lookup\.tip\s*3:/,
  },
  {
    file: "shelf.teal",
    squiggle: "found.weight",
    message: "cannot use the field `weight` of null",
    before: /main\s*shelf\.teal\s*7:/,
    origin: /take\s*stock\.teal\s*5:/,
  },
];

export class DebugViews {
  constructor(private readonly workbench: Workbench) {}

  console(text: string | RegExp): Locator {
    return this.workbench.page.locator(".repl .monaco-list-row", { hasText: text }).first();
  }

  frame(text: RegExp): Locator {
    return this.workbench.page.locator(".debug-call-stack .stack-frame", { hasText: text }).first();
  }

  variable(text: RegExp): Locator {
    return this.workbench.page.locator(".debug-variables .monaco-list-row", { hasText: text });
  }

  press(button: string): Promise<void> {
    return this.workbench.page.locator(`.debug-toolbar [aria-label^="${button}"]`).click();
  }

  async debugFailingRun(squiggle: string): Promise<void> {
    const action = await this.workbench.codeAction(squiggle, "Debug the failing run");
    // The menu takes no click until the pointer has moved over it.
    await action.hover({ force: true });
    await action.click();
  }

  async answer(prompt: string, line: string): Promise<void> {
    const { page } = this.workbench;
    await page.locator(".quick-input-title:visible", { hasText: prompt }).waitFor();
    await page.locator(".quick-input-box input").fill(line);
    await page.keyboard.press("Enter");
  }

  /** Stops the run, and brings the list of files back. */
  async leave(): Promise<void> {
    const { page } = this.workbench;
    await this.press("Stop");
    await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    await page.getByRole("tab", { name: /^Explorer/ }).click();
  }
}

export function testDebugging(workbench: Workbench, place: string): void {
  const views = new DebugViews(workbench);

  for (const { file, squiggle, message, before, origin } of FAILURES) {
    it(`goes from the squiggle in ${file} to the failure, and back to the null`, async () => {
      await workbench.open(file);
      await views.debugFailingRun(squiggle);
      await workbench.editor.locator(".exception-widget", { hasText: message }).waitFor();
      await views.variable(/size.*9 ∈ \[9, 11\]/).waitFor();
      await workbench.editor.getByText(/size\s=\s9\s∈/).waitFor();
      await workbench.screenshot(`${place} ${file} failure`);

      await views.press("Step Back");
      await views.frame(before).waitFor();
      await views.variable(/found.*null ∈/).waitFor();
      await workbench.screenshot(`${place} ${file} step back`);

      await views.press("Continue");
      await views.press("Go Back to Where the Null Was Made");
      await views.frame(origin).waitFor();
      await workbench.screenshot(`${place} ${file} null made`);
      await views.leave();
    });
  }

  it("debugs an untitled file with F5, up to a breakpoint", async () => {
    const { keyboard } = workbench.page;
    await workbench.command("File: New Untitled Text File");
    await workbench.command("Change Language Mode");
    await keyboard.type("TIP");
    await workbench.pick("(tip)");
    await keyboard.insertText("x = alloc 6; x = alloc *x * 7;\noutput *x;");
    await keyboard.press("F9");
    await keyboard.press("F5");
    await views.frame(/Untitled-1\s*2:/).waitFor();
    const { x, y } = await workbench.pointOf("*x;");
    await workbench.page.mouse.move(x, y, { steps: 3 });
    await workbench.page.locator(".debug-hover-widget", { hasText: "42 ∈ [42, 42]" }).waitFor();
    await workbench.screenshot(`${place} untitled`);
    await views.leave();
  });

  it("runs an unsaved edit, and prompts for its input", async () => {
    await workbench.open("shelf.teal");
    await workbench.replaceWord("11;", "40");
    await workbench.lens("Run").click();
    await views.answer("shelf.teal:5:6 waits for a line", "large");
    await views.console(/shelf\.teal:6:21 waits/).waitFor();
    await workbench.screenshot(`${place} run prompt`);
    await views.answer("shelf.teal:6:21 waits", "tea");
    await views.console("Running shelf.teal").waitFor();
    await views.console("shelf.teal finished").waitFor();
    const rowOf = async (text) => {
      const has = workbench.page.getByText(text, { exact: true });
      const row = workbench.page.locator(".repl .monaco-list-row", { has });
      return Number(await row.getAttribute("data-index"));
    };
    assert.equal(await rowOf("42"), (await rowOf("40")) + 1);
    await workbench.screenshot(`${place} run`);
    await workbench.command("View: Toggle Panel Visibility");
  });
}
