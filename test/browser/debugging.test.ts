// The debugger's face, on a guest machine that is small enough for every answer to follow from its definition.
import { expect, it } from "vitest";
import { GUESTS } from "./server.js";
import { inChromium, soon } from "./visitor.js";

inChromium("debugging in the machine room", GUESTS, (visit) => {
  async function tally(settings) {
    const visitor = await visit("#/machine/tally", settings);
    await visitor.until("Ready");
    return visitor;
  }

  it("shows errors in place, and runs the program once they are mended", async () => {
    const you = await tally();
    await you.write("LOAD SEVEN\nTYPO\nHALT\nSEVEN: DATA 7\n");
    await soon(() => you.text(".cm-lintRange-error")).toBe("TYPO");
    expect(await you.text(".faults")).toMatch(/^Line 2 .*TYPO/);
    await you.press("Run");
    await soon(() => you.text(".notice")).toContain("The program was not loaded. Line 2");
    await you.write("LOAD SEVEN\nTYPE\nHALT\nSEVEN: DATA 7\n");
    await you.press("Run");
    await soon(you.paper).toBe("7\n");
    expect(await you.page.locator(".faults, .cm-lintRange-error").count()).toBe(0);
  });

  it("breaks, steps both ways, runs back and takes lines off the paper again", async () => {
    const you = await tally();
    await you.breakAt(5);
    await you.press("Run");
    await you.until("Break");
    expect([await you.text(".cm-current"), await you.paper()]).toEqual(["        LOAD N", "4\n"]);
    await you.press("Continue");
    await soon(you.paper).toBe("4\n7\n");
    await soon(you.instructions).toBe(12);
    await you.press("Step back");
    await soon(you.paper).toBe("4\n");
    expect(await you.text(".cm-current")).toContain("TYPE");
    await you.press("Step");
    await soon(you.paper).toBe("4\n7\n");
    await you.press("Run back");
    await soon(you.instructions).toBe(4);
    expect(await you.register("AC")).toBe("4");
  });

  it("keeps a breakpoint with its line when the text above it changes", async () => {
    const you = await tally();
    await you.breakAt(4);
    await you.page.locator(".cm-content").press("ControlOrMeta+Home");
    await you.page.keyboard.insertText("; one\n; two\n");
    await you.press("Run");
    await you.until("Break");
    expect([await you.text(".cm-current"), await you.instructions()]).toEqual(["        TYPE", 3]);
  });

  it("slides to any moment, and tells who wrote a word", async () => {
    const you = await tally();
    await you.press("Run");
    await you.until("Halted");
    await you.field("Time").fill("20");
    await soon(you.paper).toBe("4\n7\n9\n");
    await you.view("Memory");
    await you.enter("Address or symbol", "sum");
    await you.press("Who wrote this?");
    await soon(() => you.text(".answer")).toMatch(/line 3\sfrom 7 to 9/);
    await you.press("Go back to that moment");
    await soon(you.instructions).toBe(18);
  });

  it("decodes a word's fields, deposits, and refuses what does not fit", async () => {
    const you = await tally();
    await you.view("Memory");
    await you.enter("Address or symbol", "N");
    await you.enter("Decimal", "70000");
    await soon(() => you.text(".notice")).toContain("16 bits");
    await you.enter("Decimal", "258");
    await soon(() => you.text(".fields")).toMatch(/high\s+00000001\s+1\s+low\s+00000010\s+2/);
    await you.enter("Decimal", "2");
    await soon(() => you.text(".fields")).toMatch(/high\s+00000000/);
    await you.view("Printer");
    await you.press("Run");
    await soon(you.paper).toBe("2\n3\n");
  });

  it("stops at a watchpoint with a condition, and lists what led there", async () => {
    const you = await tally();
    await you.view("Debug");
    await you.enter("Place", "NOWHERE");
    await soon(() => you.text(".notice")).toContain('"NOWHERE" is not a symbol');
    await you.field("Condition").fill("SUM>7");
    await you.enter("Place", "SUM");
    await soon(() => you.text(".points")).toContain("SUM is written and SUM>7");
    await you.press("Run");
    await you.until("Break");
    expect(await you.instructions()).toBe(19);
    expect(await you.field("History").locator("tr").first().innerText()).toContain("line 3");
  });

  it("profiles by line", async () => {
    const you = await tally();
    await you.view("Profile");
    await you.press("Profile a run");
    await you.until("Halted");
    const rows = await you.page.locator(".profile tbody tr").allInnerTexts();
    expect(rows).toHaveLength(9);
    expect(rows[0]).toMatch(/12\.1%\s+40\.0 µs\s+4\s+line 1/);
    expect(rows[8]).toMatch(/3\.0%\s+10\.0 µs\s+1\s+line 9\s+HALT/);
  });

  it("has working switches and keys, and leaves the switches set when the program is loaded again", async () => {
    const you = await tally();
    await you.write("TYPE\nHALT\n");
    await you.field("KEYS bit 0").click();
    await you.field("KEYS bit 3").click();
    await you.press("Reload");
    await you.view("Keys");
    await you.press("ENTER");
    await soon(() => you.register("AC")).toBe("9");
    await you.press("Run");
    await soon(you.paper).toBe("9\n");
  });

  it("goes on when a line is typed for a program that waits", async () => {
    const you = await tally();
    await you.write("KEY\nTYPE\nHALT\n");
    await you.press("Run");
    await you.until("Waiting");
    await you.enter("Keyboard", "A");
    await soon(you.paper).toBe("65\n");
  });

  it("lights each lamp by the time that its bit is on", async () => {
    const you = await tally();
    // Of the accumulator's last three bits, one is never on, one always, and one for a quarter of the time.
    await you.write("GO: LOAD THREE\nLOAD TWO\nREST\nJUMP GO\nTWO: DATA 2\nTHREE: DATA 3\n");
    await you.press("Run");
    await you.until("Running");
    const glows = () =>
      you.page
        .locator('[data-register="AC"] .lamp')
        .evaluateAll((lamps) => lamps.slice(-3).map((lamp) => Number(lamp.style.getPropertyValue("--glow"))));
    await soon(glows).toEqual([0, 1, expect.closeTo(0.25, 1)]);
  });

  it("stays alive through an endless loop that prints", async () => {
    const you = await tally();
    await you.press("Full");
    await you.write("AGAIN: ADD ONE\nTYPE\nJUMP AGAIN\nONE: DATA 1\n");
    await you.press("Run");
    await soon(you.instructions).toBeGreaterThan(700_000);
    await you.field("KEYS bit 1").click();
    await soon(() => you.field("KEYS bit 1").getAttribute("aria-checked")).toBe("true");
    await you.until("Running");
    await you.press("Stop");
    await you.until("Stopped");
    const count = await you.instructions();
    expect((await you.paper()).endsWith(`\n${Math.floor((count + 1) / 3) % 65536}\n`)).toBe(true);
    await you.press("Step back");
    await soon(you.instructions).toBe(count - 1);
  });

  it("never runs ahead of the real machine at real speed", async () => {
    const you = await tally();
    await you.press("Settings");
    await you.enter("cycle", "50000");
    await soon(() => you.page.getByRole("button", { name: "Revert" }).count()).toBe(1);
    const began = Date.now();
    await you.press("Run");
    await you.until("Halted");
    expect(await you.text(".clock")).toBe("1.650 s");
    expect(Date.now() - began).toBeGreaterThan(1400);
  });

  it("can be worked from the keyboard alone", async () => {
    const you = await visit();
    const { keyboard } = you.page;
    const tabTo = async (selector) => {
      const target = you.page.locator(selector).first();
      await target.waitFor();
      for (let left = 60; left && !(await target.evaluate((it) => it === document.activeElement)); left--)
        await keyboard.press("Tab");
    };
    await tabTo('a[href*="tally"]');
    await keyboard.press("Enter");
    await tabTo('[role="switch"]');
    for (const key of ["ArrowRight", "Space"]) await keyboard.press(key);
    await soon(() => you.field("KEYS bit 1").getAttribute("aria-checked")).toBe("true");
    await tabTo(".cm-content");
    for (const key of ["ArrowDown", "ArrowDown", "F9", "Control+Enter"]) await keyboard.press(key);
    await you.until("Break");
    for (const [key, count] of [
      ["F7", 3],
      ["F10", 4],
      ["Shift+F7", 3],
      ["F8", 10],
      ["Shift+F8", 2],
    ]) {
      await keyboard.press(key);
      await soon(you.instructions).toBe(count);
    }
    for (const key of ["Escape", "Tab", "ArrowRight"]) await keyboard.press(key);
    await you.page.getByRole("table", { name: "Registers" }).waitFor();
  });

  it("shows a machine of one file and no abilities, and takes none of its text for markup", async () => {
    const you = await visit();
    const markup = "<img src=x onerror=alert(1)><b>bold</b>";
    const shows = async (selector) => {
      await soon(() => you.page.locator(selector).first().textContent()).toContain(markup);
      expect(await you.page.locator('img[src="x"]').count()).toBe(0);
    };
    await shows(".exhibits h3");
    await you.page.getByRole("link", { name: /Bare/ }).click();
    await you.press("Run");
    for (const selector of [".sheet", ".why", ".nameplate"]) await shows(selector);
    await you.write(markup);
    await shows(".cm-line");
    await you.page.getByRole("link", { name: "Introduction" }).click();
    await shows(".lead");
    await you.page.getByRole("link", { name: "Instructions" }).click();
    await shows(".reference");
  });
});
