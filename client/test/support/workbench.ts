// A real VS Code workbench with the packaged extension installed, driven through a browser.

import assert from "node:assert/strict";
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import {
  chromium,
  type Browser,
  type FrameLocator,
  type Locator,
  type Page,
} from "playwright-core";
import { findProgram, WORKBENCH_FOLDER } from "../../../scripts/test-tools.mjs";
import { Sandbox, type FileTexts } from "../../../server/test/support/sandbox";

export interface WorkbenchOptions {
  /** In the workspace folder, beside a copy of the examples. */
  readonly files?: FileTexts;
  readonly settings?: object;
  /** Run the `browser` entry, in the web worker extension host. */
  readonly web?: boolean;
  /** Leave the folder untrusted. */
  readonly restricted?: boolean;
  readonly viewport?: { width: number; height: number };
  readonly deviceScaleFactor?: number;
}

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.colorTheme": "Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "terminal.integrated.gpuAcceleration": "off",
};

/** Nothing but the workbench's own address can be reached. */
const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

const PATIENCE_MILLISECONDS = 60_000;

/** Call it in a `describe`, whose tests then share one workbench. A failure leaves a screenshot. */
export function useWorkbench(options: WorkbenchOptions = {}): Workbench {
  const workbench = new Workbench(options);
  before(() => workbench.start());
  afterEach(async function () {
    if (this.currentTest.isFailed())
      await workbench.screenshot(`failed ${this.currentTest.fullTitle()}`);
  });
  after(() => workbench.stop());
  return workbench;
}

export class Workbench {
  page: Page;
  private home: Sandbox;
  private server: ChildProcess;
  private browser: Browser;

  constructor(private readonly options: WorkbenchOptions) {}

  async start(): Promise<void> {
    const { files = {}, viewport = { width: 1400, height: 900 }, deviceScaleFactor } = this.options;
    this.home = new Sandbox({ "config.yaml": "auth: none\n" });
    cpSync("test-fixtures/examples", this.home.path("examples"), { recursive: true });
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    const host = this.options.web ? { "remote.extensionKind": { "tealtip.tealtip": ["web"] } } : {};
    const settings = { ...SETTINGS, ...host, ...this.options.settings };
    this.home.write("data/User/settings.json", JSON.stringify(settings));

    const address = await this.serve();
    this.browser = await chromium.launch({
      executablePath: findProgram("chromium"),
      args: BROWSER_FLAGS,
    });
    this.page = await this.browser.newPage({ viewport, deviceScaleFactor });
    this.page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await this.page.goto(`${address}?folder=${this.home.path("examples")}`);
    await this.page.locator(".explorer-folders-view").getByRole("treeitem").first().waitFor();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      process.kill(-this.server.pid, "SIGKILL");
      await once(this.server, "exit");
    }
    this.home.remove();
  }

  /** Writes a file in the workspace folder, behind the editor's back. */
  write(name: string, content: string | Uint8Array): void {
    this.home.write(join("examples", name), content);
  }

  read(name: string): string {
    return readFileSync(this.home.path(join("examples", name)), "utf8");
  }

  /** Replaces the workspace's own settings. The running workbench follows. */
  configure(settings: object): void {
    this.write(".vscode/settings.json", JSON.stringify(settings));
  }

  /** The session that all the workbench's processes belong to. */
  get session(): number {
    return this.server.pid;
  }

  /** The text editor that was focused last, without any peek inside it. */
  get editor(): Locator {
    return this.page.locator(".editor-group-container.active .monaco-editor[data-uri]").first();
  }

  /** The page inside the only open webview. */
  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  /** A file at the top of the workspace folder. */
  async open(name: string): Promise<void> {
    await this.page.locator(".explorer-folders-view").getByRole("treeitem", { name }).dblclick();
    await this.page
      .locator(".editor-group-container.active .tab.active", { hasText: name })
      .waitFor();
    await this.editor.locator(".view-line").first().waitFor();
  }

  /** Runs a command by its title in the Command Palette. */
  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.pick(title);
  }

  async pick(label: string): Promise<void> {
    await this.page
      .locator(".quick-input-list .monaco-list-row", { hasText: label })
      .first()
      .click();
  }

  lens(title: string | RegExp): Locator {
    return this.editor.locator(".codelens-decoration a", { hasText: title }).first();
  }

  /** The middle of the first character of the last `piece` on the screen. */
  async pointOf(piece: string): Promise<{ x: number; y: number }> {
    await this.editor.locator(".view-line", { hasText: piece }).first().waitFor();
    // Found and measured in one go, since the editor replaces a line's element to redraw it.
    return this.editor.evaluate((editor, wanted) => {
      const line = [...editor.querySelectorAll<HTMLElement>(".view-line")]
        .sort((left, right) => left.offsetTop - right.offsetTop)
        .findLast(({ textContent }) => textContent.replaceAll("\u00a0", " ").includes(wanted));
      let offset = line.textContent.replaceAll("\u00a0", " ").lastIndexOf(wanted);
      const walker = line.ownerDocument.createTreeWalker(line, NodeFilter.SHOW_TEXT);
      while (offset >= walker.nextNode().textContent.length)
        offset -= walker.currentNode.textContent.length;
      const range = line.ownerDocument.createRange();
      range.setStart(walker.currentNode, offset);
      range.setEnd(walker.currentNode, offset + 1);
      const { x, y, width, height } = range.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    }, piece);
  }

  /** Points at `piece`, and waits for a hover that holds `expected`. */
  async hover(piece: string, expected: string | RegExp): Promise<Locator> {
    const hover = this.editor.locator(".monaco-hover:visible", { hasText: expected });
    // A lens that arrives late moves the line away from under the pointer.
    await eventually(async () => {
      await this.dismiss();
      const { x, y } = await this.pointOf(piece);
      await this.page.mouse.move(x, y, { steps: 3 });
      await hover.waitFor({ timeout: 5000 });
    });
    return hover;
  }

  /** Opens the menu of code actions at `piece`, and gives the row with this title. */
  async codeAction(piece: string, title: string): Promise<Locator> {
    const action = this.page.locator(".action-widget .monaco-list-row", { hasText: title });
    // An action may come only once a trial has found its input, and an open menu is not updated.
    await eventually(async () => {
      await this.dismiss();
      const { x, y } = await this.pointOf(piece);
      await this.page.mouse.click(x, y);
      await this.page.keyboard.press("Control+.");
      await action.waitFor({ timeout: 2000 });
    });
    return action;
  }

  /** Closes any hover or peek. */
  async dismiss(): Promise<void> {
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press("Escape");
  }

  /** Types over the word at which the last `piece` starts. */
  async replaceWord(piece: string, text: string): Promise<void> {
    // A lens that arrives late moves the line, and the click then selects another word.
    await eventually(async () => {
      await this.dismiss();
      const before = await this.pointOf(piece);
      await this.page.mouse.dblclick(before.x, before.y);
      const selection = this.editor.locator(".selected-text").first();
      const box = await selection.boundingBox({ timeout: 2000 });
      const { x, y } = await this.pointOf(piece);
      assert.ok(box.x < x && x < box.x + box.width && box.y < y && y < box.y + box.height);
    });
    await this.page.keyboard.insertText(text);
  }

  async waitForStatus(text: string | RegExp): Promise<void> {
    await this.page.locator(".statusbar-item", { hasText: text }).first().waitFor();
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `screenshots/${name.replace(/\W+/g, "-")}.png` });
  }

  /** It asks for no password, so it listens on the loopback address only. */
  private serve(): Promise<string> {
    const { home } = this;
    const xdg = home.path("xdg");
    const env = {
      ...process.env,
      EXTENSIONS_GALLERY: "{}",
      XDG_DATA_HOME: xdg,
      XDG_CONFIG_HOME: xdg,
    };
    const codeServer = [
      join(WORKBENCH_FOLDER, "node_modules/code-server/out/node/entry.js"),
      `--config=${home.path("config.yaml")}`,
      `--user-data-dir=${home.path("data")}`,
      `--extensions-dir=${home.path("extensions")}`,
    ];
    execFileSync(
      process.execPath,
      [...codeServer, "--install-extension", resolve("tealtip.vsix")],
      { env },
    );

    const flags = [
      "--bind-addr=127.0.0.1:0",
      "--disable-telemetry",
      "--disable-update-check",
      "--disable-proxy",
    ];
    if (!this.options.restricted) flags.push("--disable-workspace-trust");
    this.server = spawn(process.execPath, [...codeServer, ...flags], { env, detached: true });
    return new Promise((fulfil, reject) => {
      let output = "";
      this.server.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
      this.server.stderr.on("data", (text) => (output += text));
      this.server.stdout.on("data", (text) => {
        output += text;
        const address = /HTTP server listening on (\S+)\s/.exec(output)?.[1];
        if (address) fulfil(address);
      });
    });
  }
}

/** Tries until the check stops throwing. */
export async function eventually(check: () => Promise<unknown>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(200);
    }
  }
}
