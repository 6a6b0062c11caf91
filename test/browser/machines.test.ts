import { join } from "node:path";
import { createHost } from "@bigiron/host";
import { expect, it } from "vitest";
import { bigiron, scratchFolder } from "../support/command.js";
import { inChromium, soon } from "./visitor.js";

const host = createHost();

inChromium("the machines in their room", [], (visit) => {
  it("runs an example in two clicks, having loaded no other machine", async () => {
    const you = await visit();
    const loaded = () => host.ids.filter((id) => you.requests.some((url) => url.includes(`/${id}-`)));
    await you.page.getByText("IBM 7030 (Stretch)").waitFor();
    expect(you.requests.filter((url) => url.includes("/worker/"))).toEqual([]);
    await you.page.getByText("IBM 7030 (Stretch)").click();
    await you.press("Primes");
    await soon(you.paper).toMatch(/ 491 +499\s+95 in all/);
    expect(loaded()).toEqual(["ibm7030"]);
    expect(String(await you.download("Download printout"))).toBe(await you.paper());
  });

  it.each(host.ids)("runs every program that it offers for %s, and opens every view", async (id) => {
    const you = await visit(`#/machine/${id}`);
    await you.press("Full");
    for (const program of await you.page.locator(".program:not(.new)").all()) {
      await program.click();
      await soon(() => program.getAttribute("aria-pressed")).toBe("true");
      await you.until("Halted");
      expect(await you.page.locator(".tok-keyword").count()).toBeGreaterThan(0);
      expect(await you.page.locator(".notice, .faults .error").allInnerTexts()).toEqual([]);
    }
    for (const tab of await you.page.getByRole("tab").all()) await tab.click();
    await you.page.getByRole("link", { name: "Instructions" }).click();
    const { instructions = [] } = (await host.plugin(id)).manifest;
    await soon(() => you.page.locator(".reference .mark").count()).toBe(instructions.length);
  });

  it("reads a deck that is dropped on the reader, and shows its cards and the tape", async () => {
    const you = await visit("#/machine/ibm7030/console/reverse.strap");
    await you.press("Full");
    await you.view("Cards & tapes");
    await you.drop('[data-unit="reader"]', "bad.txt", "ONE\nTW€\n");
    await soon(() => you.text(".notice")).toMatch(/bad\.txt:2:3/);
    await you.drop('[data-unit="reader"]', "mine.txt", "\uFEFFa1\r\nsecond\r\n");
    await you.field("Punched card: A1").waitFor();
    // A is punched in rows 12 and 1, and 1 in row 1.
    expect((await you.page.locator(".card .holes").getAttribute("d")).match(/M/g)).toHaveLength(3);
    await you.press("Run");
    await you.until("Halted");
    expect(await you.text('[data-unit="reader"]')).toContain("2 of 2 cards read");
    await you.page.locator('[data-unit="tape0"] button').click();
    await you.page.locator(".magnetic-tape").waitFor();
    const [tape] = await Promise.all([
      you.page.waitForEvent("download"),
      you.page.locator(".unit").getByRole("button", { name: "Download" }).click(),
    ]);
    expect(tape.suggestedFilename()).toBe("tape0.tap");
    await you.view("Printer");
    await soon(you.paper).toMatch(/SECOND\s+A1/);
  });

  it("loads a binary deck with the panel's load key", async () => {
    const deck = join(scratchFolder(), "hello.cbn");
    expect(bigiron(["asm", "ibm709", "machines/ibm709/examples/hello.sap", "--punch", deck]).status).toBe(0);
    const you = await visit("#/machine/ibm709/console/primes.f");
    await you.view("Cards & tapes");
    await you.field("Mount a file…").setInputFiles(deck);
    await you.page.locator(".card").waitFor();
    await you.view("Printer");
    await you.view("Keys");
    await you.press("Load from");
    await soon(you.paper).toContain("HELLO");
  });

  it("leads to the unit that a program waits for, and takes typed cards", async () => {
    const you = await visit("#/machine/ibm709");
    await you.press("New FORTRAN program");
    await soon(you.source).toContain("SQRTF");
    await you.write("      READ 1,N\n      N=N*N\n      PRINT 1,N\n    1 FORMAT(I5)\n      CALL EXIT\n      END\n");
    await you.press("Step over");
    await soon(() => you.text(".cm-current")).toContain("READ");
    await you.press("Continue");
    await you.until("Waiting");
    await you.press("Go to reader");
    await you.press("Type cards…");
    await you.field("Text for reader").fill("   12");
    await you.press("Punch and mount");
    await you.field("Punched card:    12").waitFor();
    await you.press("Step over");
    await soon(() => you.text(".cm-current")).toContain("N=N*N");
    await you.press("Continue");
    await you.view("Printer");
    await soon(you.paper).toMatch(/ 144\n/);
  });

  it("steps over a call, and can be stopped in one that never returns", async () => {
    const you = await visit("#/machine/ibm709");
    await you.press("New SAP program");
    await soon(you.source).toBe("");
    await you.write(
      "START  TSX SUB,4\n       HTR START\n       BSS 20\nSUB    NOP\n       TRA 1,4\n       END START\n",
    );
    await you.press("Step over");
    await soon(you.instructions).toBe(3);
    expect(await you.text(".cm-current")).toContain("HTR");
    await you.write("START  TSX SUB,4\n       BSS 20\nSUB    TRA SUB\n       END START\n");
    await you.press("Step over");
    await soon(you.instructions).toBeGreaterThan(1000);
    await you.press("Stop");
    await you.until("Stopped");
  });

  it("compares the machines", async () => {
    const you = await visit("#/compare");
    await you.page.locator(".report .chart").first().waitFor();
    await soon(() => you.page.locator(".report .chart").evaluateAll((all) => all.every((it) => it.naturalWidth))).toBe(
      true,
    );
    expect(await you.text(".report table")).toMatch(/ibm701[\s\S]*ibm7030/);
    expect(String(await you.download("Download as CSV"))).toContain("maniac2");
    await you.view("One number");
    await you.enter("A number, or two joined by an operator", "seven");
    await soon(() => you.text(".complaint")).toContain("seven");
    await you.enter("A number, or two joined by an operator", "0.1");
    await soon(() => you.text(".report")).toContain("0.1");
    await you.view("One program");
    await you.page.locator(".printout mark").first().waitFor();
    await you.view("Specifications");
    await you.page.getByRole("checkbox", { name: "MANIAC II" }).uncheck();
    await soon(() => you.text(".report")).toMatch(/^(?![\s\S]*maniac)[\s\S]*7030/i);
  });

  it("charts the 7030's pipeline, which follows a step back", async () => {
    const you = await visit("#/machine/ibm7030");
    await you.view("Pipeline");
    await you.press("Run slowly with detailed timing");
    await soon(you.instructions).toBeGreaterThan(3);
    await you.press("Stop");
    await you.until("Stopped");
    const chart = async () => decodeURIComponent(await you.page.locator(".chart").getAttribute("src"));
    const before = await chart();
    expect(before).toContain("arithmetic unit");
    await you.press("Step");
    await soon(chart).not.toBe(before);
    await you.press("Step back");
    await soon(chart).toBe(before);
  });

  it("follows HARVEST's data a byte at a time, both ways", async () => {
    const you = await visit("#/machine/harvest");
    await you.view("Data flow");
    await you.press("Run to the next stream");
    await you.page.locator('.flow[data-active="true"]').waitFor();
    const flow = () => you.page.locator(".flow svg").textContent();
    const before = await flow();
    await you.press("Next byte");
    await soon(flow).not.toBe(before);
    expect(await you.page.locator(".flow .live").count()).toBeGreaterThan(0);
    await you.press("Byte back");
    await soon(flow).toBe(before);
  });

  it("fits a tablet", async () => {
    const you = await visit("#/machine/harvest", { viewport: { width: 768, height: 1024 }, hasTouch: true });
    const fits = async () => expect(await you.page.evaluate(() => document.documentElement.scrollWidth)).toBe(768);
    await you.until("Ready");
    for (const tab of await you.page.getByRole("tab").all()) await tab.tap().then(fits);
    for (const [link, landmark] of [
      ["Introduction", ".facts"],
      ["Instructions", ".reference"],
      ["Compare", ".report"],
      ["Machines", ".exhibits"],
    ]) {
      await you.page.getByRole("link", { name: link, exact: true }).tap();
      await you.page.locator(landmark).first().waitFor().then(fits);
    }
  });
});
