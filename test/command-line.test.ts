import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, bigiron, scratchFolder } from "./support/command.js";

// Adds 10 + 9 + ... + 1 in 3 + 2 × 10 + 1 instructions.
const SUM = `
         SLC, 64.0
START    LX, $1, XW
         L(BU,64), TOTAL
LOOP     +(BU,18), $1.28
         CB, $1, LOOP
         ST(BU,64), TOTAL
         BEW, $
XW       XW, 0, 10
TOTAL    DD(BU,64), 0
         END, START
`;
const FOREVER = `
START    LINK; B, PRTEXT
         (IQS*)DD(BU), "Begun"*
         LINK; B, PRLINE
         B, $
         INCLUDE, PRINT
         END, START
`;

// A whole machine that imports nothing: it counts in word 0 and halts at 3.
const PLUGIN = `export default {
  manifest: { contract: 1, id: "counter", name: "Counter", year: 1950, summary: "Counts", wordBits: 8, radix: 10,
    memory: { words: 1 }, registers: [] },
  create() {
    const state = { word: 0n, steps: 0 };
    return { state, registers: {}, location: 0, microseconds: 0, jump() {}, get instructions() { return state.steps; },
      memory: { words: 1, watcher: null, read: () => state.word, write(_, value) { state.word = value; } },
      run(budget) {
        while (budget--) { state.steps++; if (++state.word === 3n) return { reason: "halt", location: 0, message: "Three" }; }
        return null;
      } };
  },
};`;

it("lists the machines and describes one", () => {
  expect(bigiron("machines --json").json()).toContainEqual(
    expect.objectContaining({ id: "ibm7030", year: 1961, wordBits: 64 }),
  );
  expect(bigiron("machines ibm709").stdout).toMatch(/tapeA1 +boots .*\[(documented|derived): /);
  expect(bigiron("machines ibm7030 --instructions").stdout).toMatch(/^SWAP .*\[documented/m);
});

describe("run", () => {
  it("prints one JSON object with dumps keyed as they were given", () => {
    const { status, json, stderr } = bigiron(
      "run ibm7030 sum.strap --json --dump total --dump 0d69:1",
      scratchFolder({ "sum.strap": SUM }),
    );
    expect([status, stderr]).toEqual([0, ""]);
    expect(json()).toMatchObject({ machine: "ibm7030", stop: { reason: "halt" }, instructions: 24, printed: "" });
    expect(json().dump.total).toEqual(["0x0000000000000037"]);
    expect(Object.keys(json().dump)).toEqual(["total", "0d69:1"]);
  });

  it("carries on from a snapshot to the same end, symbols included", () => {
    const folder = scratchFolder({ "sum.strap": SUM });
    const whole = bigiron("run ibm7030 sum.strap --json --dump TOTAL", folder).json();
    expect(bigiron("run ibm7030 sum.strap --json --limit 7 --save half", folder).json()).toMatchObject({
      stop: { reason: "limit" },
      instructions: 7,
    });
    expect(bigiron("run ibm7030 --restore half --json --dump TOTAL", folder).json()).toEqual(whole);
  });

  it("finishes an attached listing across a snapshot", () => {
    const folder = scratchFolder();
    const whole = bigiron("run ibm7030 --example primes", folder).stdout;
    const first = bigiron(
      "run ibm7030 --example primes --attach printer=out.txt --limit 100000 --save half",
      folder,
    ).stdout;
    const second = bigiron("run ibm7030 --restore half --attach printer=out.txt", folder).stdout;
    expect([first + second, readFileSync(join(folder, "out.txt"), "utf8").replaceAll("\f", "")]).toEqual([
      whole,
      whole,
    ]);
  });

  it("exits with 1 and says how to attach a unit that is not ready", () => {
    const { status, json } = bigiron("run ibm7030 --boot reader --json");
    expect([status, json().stop.reason]).toEqual([1, "device"]);
    expect(json().stop.message).toContain("--attach reader=");
  });

  it.each([
    ["run ibm7031 sum.strap", /no machine "ibm7031"/],
    ["run ibm7030", /nothing to run/],
    ["run ibm7030 none.strap", /none.strap: there is no such file/],
    ["run ibm7030 bad.strap", /bad.strap:1:\d+: error: .*\nbad.strap:2:\d+: error: /],
    ["run ibm7030 sum.strap --limit ten", /--limit/],
    ["run ibm7030 sum.strap --bogus", /unknown option/],
    ["run ibm7030 sum.strap --dump NOWHERE", /--dump NOWHERE: .* not a symbol/],
    ["run ibm7030 sum.strap --dump 0o777777:2", /past the end of memory/],
    ["run ibm7030 sum.strap --deposit 100=F", /"F" is not an unsigned number in radix 10/],
    ["run ibm7030 sum.strap --attach reader=none", /none: there is no such file for reader/],
    ["run ibm7030 sum.strap --attach drum=x", /no unit "drum"/],
    ["run ibm7030 sum.strap --save no/where", /no\/where: it cannot be written/],
    ["run ibm7030 sum.strap --save sum.strap", /would replace a file/],
    ["run ibm7030 sum.strap --attach printer=sum.strap", /would replace a file/],
    ["run ibm7030 sum.strap --set colour=red", /colour is unknown/],
    ["run ibm7030 sum.strap --config bad.strap", /bad.strap:1:10: error: this is not JSON: "F" cannot/],
    ["run ibm7030 --restore sum.strap", /sum.strap: this is not a bigiron snapshot/],
    ["run ibm7030 sum.strap --plugin ./none.js", /none.js: the plugin cannot be loaded/],
  ])("refuses `%s` with status 2, changing no file", (command, message) => {
    const folder = scratchFolder({ "sum.strap": SUM, "bad.strap": "         FROB, 1\n         B, NOWHERE\n" });
    const { status, stdout, stderr } = bigiron(`${command} --attach punch=new.cbn`, folder);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(folder).sort()).toEqual(["bad.strap", "sum.strap"]);
    expect(readFileSync(join(folder, "sum.strap"), "utf8")).toBe(SUM);
  });

  it("stops cleanly at Ctrl-C, keeping the output and the snapshot", async () => {
    const cwd = scratchFolder({ "loop.strap": FOREVER });
    const child = spawn(
      process.execPath,
      [BIN, ..."run ibm7030 loop.strap --attach printer=out.txt --save state".split(" ")],
      { cwd },
    );
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect((await once(child, "close"))[0]).toBe(130);
    expect(readFileSync(join(cwd, "out.txt"), "utf8")).toBe("Begun\n");
    expect(bigiron("run ibm7030 --restore state --limit 5", cwd).status).toBe(0);
  });

  it("takes settings from a file as an editor saved it, and logs when asked", () => {
    const folder = scratchFolder({
      "sum.strap": SUM,
      "small.json": Buffer.from('\uFEFF{"version": 1,\r\n"memoryWords": 16384}', "utf16le"),
    });
    const { stderr } = bigiron("run ibm7030 sum.strap --config small.json --json", folder, {
      env: { ...process.env, BIGIRON_LOG: "debug" },
    });
    expect(JSON.parse(stderr.split("\n")[0])).toMatchObject({ msg: "created", configuration: { memoryWords: 16384 } });
  });

  it.each(["./counter.mjs", "counter.mjs", "./node_modules/counter", "counter"])("loads the plugin %s", (specifier) => {
    const description = JSON.stringify({ name: "counter", type: "module", exports: { import: "./main.js" } });
    const folder = scratchFolder({
      "counter.mjs": PLUGIN,
      "node_modules/counter/main.js": PLUGIN,
      "node_modules/counter/package.json": description,
    });
    expect(bigiron(`run counter --plugin ${specifier} --start 0 --json --dump 0`, folder).json().dump).toEqual({
      0: ["0x03"],
    });
  });
});

describe("asm and disasm", () => {
  it("reports words, symbols and the entry point", () => {
    const { words, symbols, start } = bigiron(
      "asm ibm7030 sum.strap --json",
      scratchFolder({ "sum.strap": SUM }),
    ).json();
    expect([words[0][0], start, Object.keys(symbols).sort()]).toEqual([64, 64, ["LOOP", "START", "TOTAL", "XW"]]);
  });

  it("writes an image whose disassembly assembles to the same words", () => {
    const folder = scratchFolder({ "sum.strap": SUM });
    bigiron("asm ibm7030 sum.strap -o sum.words", folder);
    const again = scratchFolder({ "again.strap": bigiron("disasm ibm7030 sum.words --source", folder).stdout });
    expect(bigiron("asm ibm7030 again.strap --json", again).json().words).toEqual(
      bigiron("asm ibm7030 sum.strap --json", folder).json().words,
    );
    expect(bigiron("disasm ibm7030 sum.strap", folder).stdout).toMatch(/LOOP +\+/);
  });

  it("punches a deck that initial program load runs", () => {
    const folder = scratchFolder({ "hello.strap": bigiron("machines ibm7030 --example hello").stdout });
    bigiron("asm ibm7030 hello.strap --punch hello.cbn", folder);
    expect(bigiron("run ibm7030 --attach reader=hello.cbn --boot reader", folder)).toMatchObject({
      status: 0,
      stdout: "Hello from Stretch.\n",
    });
  });
});

describe("console", () => {
  it.each([
    ["load sum.strap\ngo\nassert TOTAL=0d55\nback 2\nassert TOTAL=0\nstep\nassert TOTAL=0o67", 0, /^$/],
    ["load sum.strap\ngo\nassert TOTAL=1", 1, /test.do:3: assertion failed/],
    ["load sum.strap\nleap", 2, /test.do:2:1: error: there is no command "leap"/],
  ])("runs the script %j with status %i", (script, status, message) => {
    const result = bigiron("console ibm7030 in/test.do", scratchFolder({ "in/sum.strap": SUM, "in/test.do": script }));
    expect(result.status).toBe(status);
    expect(result.stderr).toMatch(message);
  });

  it("reads commands from a pipe", () => {
    const { stdout } = bigiron("console ibm7030 --load sum.strap", scratchFolder({ "sum.strap": SUM }), {
      input: "go\nwho TOTAL\n",
    });
    expect(stdout).toMatch(/written by the instruction 2 back:\n.* ST.*sum.strap:7/);
  });
});
