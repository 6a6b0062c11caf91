import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, bigiron, scratchFolder } from "./support/command.js";

const SQUARES = `START    LX, $1, COUNT
LOOP     L(N), X($1); *(N), X($1)
         ST(N), X($1)
         CB+, $1, LOOP
         BEW, $
COUNT    XW, 0, 50
X        DR(N), 50
         END, START
`;
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

describe("bigiron timing", () => {
  it("reports by cause, line and unit", () => {
    const folder = scratchFolder({ "a.strap": SQUARES });
    const { status, stdout } = bigiron("timing ibm7030 a.strap --csv lines.csv", folder);
    expect(status).toBe(0);
    expect(stdout).toMatch(/as built: 202 instructions[\s\S]*stall: [\s\S]*a\.strap:2 +100 .*LOOP L[\s\S]*level 4/);
    expect(read(folder, "lines.csv").trimEnd().split("\n")).toHaveLength(6);
  });

  it("charts from a place, as text or SVG", () => {
    const folder = scratchFolder({ "a.strap": SQUARES });
    expect(bigiron("timing ibm7030 a.strap --chart 2 --after 9 --at LOOP", folder).stdout).toMatch(
      / 1 +[\d.]+ +L\(N\).*\n +2 +[\d.]+ +\*\(N\).*\n\n/,
    );
    expect(bigiron("timing ibm7030 a.strap --svg a.svg", folder).status).toBe(0);
    expect(read(folder, "a.svg")).toMatch(/^<svg .*arithmetic unit/);
  });

  it.each([
    ["timing ibm7030 a.strap --after 999", /ended before the chart/],
    ["timing ibm7030 a.strap --svg a.strap", /would replace/],
    ["timing ibm7030 a.strap --set timing=published", /turn detailed timing off/],
    ["timing ibm709 a.strap", /no detailed timing/],
    ["sweep ibm7030 a.strap --vary level=1", /no setting "level"/],
    ["sweep ibm7030 a.strap --vary levels=0..99", /levels/],
    ["study ibm7030 other", /it has cocke-kolsky/],
  ])("refuses %s", (command, message) => {
    const { status, stderr } = bigiron(command, scratchFolder({ "a.strap": SQUARES }));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

describe("bigiron sweep", () => {
  it("gives on workers the times that single runs give, in every format", () => {
    const folder = scratchFolder({ "a.strap": SQUARES });
    const { runs } = bigiron(
      "sweep ibm7030 a.strap --vary levels=0..2 --vary timing=sigma,built --json --csv a.csv --svg a.svg",
      folder,
    ).json();
    const single = bigiron("run ibm7030 a.strap --set timing=built --set levels=1 --json", folder).json();
    expect(runs[4]).toMatchObject({ settings: { levels: 1, timing: "built" }, microseconds: single.microseconds });
    expect(read(folder, "a.csv")).toMatch(/^levels,timing,instructions,µs,speed,stop,arithmetic µs.*\n(.*\n){6}$/);
    expect(read(folder, "a.svg")).toContain("timing=sigma");
  });

  it("keeps the finished runs at Ctrl-C", async () => {
    // The program ends only if memory is small enough for its fetch to raise the address alarm.
    const source = "START    L(N), 20000.0; BZAD, START; BEW, $\n         END, START\n";
    const folder = scratchFolder({ "a.strap": source });
    const words = "sweep ibm7030 a.strap --vary memoryWords=16384,32768 --vary levels=4 --threads 1 --json".split(" ");
    const child = spawn(process.execPath, [BIN, ...words], { cwd: folder });
    const output = child.stdout.toArray();
    // The remark that detailed timing is on comes just before the first run.
    await once(child.stderr, "data");
    setTimeout(() => child.kill("SIGINT"), 5000);
    expect((await once(child, "close"))[0]).toBe(130);
    expect(JSON.parse((await output).join(""))).toMatchObject({
      complete: false,
      runs: [{ stop: { reason: "halt" } }],
    });
  }, 30_000);
});
