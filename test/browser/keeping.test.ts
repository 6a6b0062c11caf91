// Work that outlasts the page: in the browser, in links and in snapshots.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bigiron, ROOT, scratchFolder } from "../support/command.js";
import { inChromium, soon } from "./visitor.js";

const sample = (name) => readFileSync(join(ROOT, "packages/web/test/samples", name), "utf8").trim();
const PROGRAM = "      DO 2 I=1,3\n      J=I*111\n    2 PRINT 1,J\n    1 FORMAT(I4)\n      CALL EXIT\n      END\n";

inChromium("keeping work", [], (visit) => {
  async function stoppedInTheLoop() {
    const you = await visit("#/machine/ibm709/console/primes.f");
    await you.write(PROGRAM);
    await you.breakAt(3);
    await you.press("Run");
    await you.until("Break");
    return you;
  }

  it("keeps an edited example and its breakpoints through a reload, until it is reverted", async () => {
    const you = await stoppedInTheLoop();
    await you.press("Hello");
    await soon(you.source).not.toBe(PROGRAM);
    await you.press("Primes");
    await soon(() => you.page.url()).toContain("primes.f");
    await you.page.reload();
    await soon(you.source).toBe(PROGRAM);
    await you.press("Run");
    await you.until("Break");
    await you.press("Revert");
    await soon(you.source).toContain("ERATOSTHENES");
    expect(await you.page.evaluate(() => localStorage.length)).toBe(0);
  });

  it("shares a program by a link, which replaces nothing of the receiver's", async () => {
    const you = await stoppedInTheLoop();
    await you.press("Share");
    const friend = await visit(await you.field("Link to this program").inputValue());
    await soon(friend.source).toBe(PROGRAM);
    expect(await friend.text(".source h2")).toBe("primes-2.f");
    await friend.press("Run");
    await friend.until("Break");
  });

  it("opens the sample link and the sample of stored work", async () => {
    const before = {
      script: (json) => localStorage.setItem("bigiron/ibm709/square.f", json),
      argument: sample("work-1.json"),
    };
    for (const you of [
      await visit(sample("link-1.txt")),
      await visit("#/machine/ibm709/console/square.f", { before }),
    ]) {
      await you.press("Run");
      await you.until("Break");
      await you.press("Continue");
      await soon(you.paper).toMatch(/ 144\n/);
    }
  });

  it("says so if a link is cut short, and leaves alone stored work that it cannot read", async () => {
    const you = await visit(sample("link-1.txt").slice(0, -20));
    await soon(() => you.text('[role="alert"]')).toContain("The link is damaged or cut short");
    const later = '{"format":"bigiron-work","version":2}';
    const before = { script: (json) => localStorage.setItem("bigiron/ibm709/hello.sap", json), argument: later };
    const other = await visit("#/machine/ibm709/console/hello.sap", { before });
    await soon(() => other.text(".notice")).toContain("is of version 2");
    await other.write("* CHANGED");
    expect(await other.page.evaluate(() => localStorage.getItem("bigiron/ibm709/hello.sap"))).toBe(later);
  });

  it("saves a snapshot that another browser and the command line carry on from", async () => {
    const you = await stoppedInTheLoop();
    await you.press("Continue");
    await soon(you.paper).toContain("111");
    await you.until("Break");
    const snapshot = await you.download("Save a snapshot");
    const friend = await visit("#/machine/ibm709");
    await friend.open("cut.json", snapshot.subarray(0, 300));
    await soon(() => friend.text(".notice")).toContain("cut.json: the snapshot is damaged or cut short");
    await friend.open("saved.json", snapshot);
    await soon(() => friend.text(".cm-current")).toContain("PRINT 1,J");
    await friend.press("Continue");
    await soon(friend.paper).toMatch(/^ *222\n$/);
    const folder = scratchFolder();
    writeFileSync(join(folder, "saved.json"), snapshot);
    expect(bigiron("run ibm709 --restore saved.json", folder).stdout).toMatch(/^ *222\n *333\n/);
  });

  it("opens a source file however it was saved", async () => {
    const you = await visit("#/machine/ibm701");
    await you.open("LOOP.F", Buffer.from(`\uFEFF${PROGRAM.replaceAll("\n", "\r\n")}`, "utf16le"));
    await soon(you.source).toBe(PROGRAM);
    await you.press("Run");
    await soon(you.paper).toMatch(/111\s+222\s+333/);
  });
});
