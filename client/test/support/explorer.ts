// The explorer's panel, as a test sees it.

import type { FrameLocator, Locator } from "playwright-core";
import type { Workbench } from "./workbench";

export class ExplorerPanel {
  constructor(private readonly workbench: Workbench) {}

  get frame(): FrameLocator {
    return this.workbench.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  async open(): Promise<void> {
    await this.workbench.page.getByRole("button", { name: "Show Analysis" }).click();
    await this.frame.locator(".node, tbody tr").first().waitFor();
  }

  /** The first node that shows all these texts. */
  node(...texts: string[]): Locator {
    const all = this.frame.locator(".node");
    return texts.reduce((nodes, hasText) => nodes.filter({ hasText }), all).first();
  }

  /** The first row of a table that shows all these texts. */
  row(...texts: string[]): Locator {
    const all = this.frame.locator("tbody tr");
    return texts.reduce((rows, hasText) => rows.filter({ hasText }), all).first();
  }

  async unfoldOptions(): Promise<void> {
    const options = this.frame.locator("#options");
    if ((await options.getAttribute("open")) === null) await options.locator("summary").click();
  }

  async view(name: string): Promise<void> {
    await this.frame.getByRole("tab", { name }).click();
    await this.frame.getByRole("tab", { name, selected: true }).waitFor();
  }

  async choose(control: string, option: string): Promise<void> {
    await this.frame.getByRole("combobox", { name: control }).selectOption(option);
  }

  async goToStep(step: number): Promise<void> {
    await this.frame.getByRole("slider").fill(`${step}`);
    await this.waitForText(`step ${step} of`);
  }

  async waitForText(text: string | RegExp): Promise<void> {
    await this.frame.locator("h1, p, span").filter({ hasText: text }).first().waitFor();
  }
}
