import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { startServer } from "./server.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const PATIENCE = 60_000;

const executablePath =
  process.env.BIGIRON_CHROMIUM ||
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

export const soon = (read) => expect.poll(read, { timeout: PATIENCE });

/** Someone at one page, who finds things as a person would: by their names. */
class Visitor {
  constructor(page, requests) {
    this.page = page;
    this.requests = requests;
  }

  press = (name) => this.page.getByRole("button", { name, exact: true }).first().click();
  view = (name) => this.page.getByRole("tab", { name, exact: true }).click();
  field = (name) => this.page.getByLabel(name, { exact: true });
  text = (selector) => this.page.locator(selector).first().innerText();
  until = (state) => this.page.locator(`[data-state="${state}"]`).waitFor();
  paper = async () => (await this.page.locator(".sheet pre").allTextContents()).join("");
  source = async () => (await this.page.locator(".cm-line").allTextContents()).join("\n");
  register = (name) => this.text(`[data-register="${name}"] .reading`);
  instructions = async () => Number((await this.text(".count")).replace(/\D/g, ""));
  breakAt = (line) => this.page.locator(".cm-lineNumbers").getByText(String(line), { exact: true }).last().click();

  async write(source) {
    await this.page.locator(".cm-content").click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  async enter(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
  }

  async drop(selector, name, text) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await this.page.locator(selector).dispatchEvent("drop", { dataTransfer });
  }

  async download(button) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return readFileSync(await file.path());
  }

  open = (name, buffer) => this.field("Open a file…").setInputFiles({ name, mimeType: "text/plain", buffer });
}

/**
 * A group of tests with a server and a browser. Each `visit` is a new browser profile, and fails its test if the page
 * throws, logs an error or asks another host for anything. Without Chromium the group is skipped, except under CI.
 */
export function inChromium(title, options, define) {
  describe.skipIf(!executablePath && !process.env.CI)(title, () => {
    let [server, browser] = [];
    beforeAll(async () => {
      if (!executablePath) throw new Error("Chromium is not on PATH, and BIGIRON_CHROMIUM does not name it");
      server = await startServer(...options);
      browser = await chromium.launch({ executablePath, args: FLAGS });
    });
    afterAll(async () => {
      server?.stop();
      await browser?.close();
    });
    const visit = async (address = "", { before, ...settings } = {}) => {
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...settings });
      const [requests, faults] = [[], []];
      const url = new URL(address, server.url);
      const own = [server.url, url.origin, "blob:", "data:"];
      context.setDefaultTimeout(PATIENCE);
      context.on("request", (request) => requests.push(request.url()));
      const page = await context.newPage();
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("dialog", (dialog) => (dialog.type() === "confirm" || faults.push("an alert")) && dialog.accept());
      onTestFinished(async () => {
        await context.close();
        expect(faults).toEqual([]);
        expect(requests.filter((request) => !own.some((start) => request.startsWith(start)))).toEqual([]);
      });
      if (before) await page.addInitScript(before.script, before.argument);
      await page.goto(url.href);
      return new Visitor(page, requests);
    };
    define(visit, () => server);
  });
}
