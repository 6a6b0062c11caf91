import { createHost, InputError } from "@bigiron/host";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { damaged, memoryStore, startToy } from "../../../test/support/start.js";
import { COUNTDOWN, ENDLESS, toy } from "../../../test/support/toy.js";

const withManifest = (changes) => ({ ...toy, manifest: { ...toy.manifest, ...changes } });

describe("plugins", () => {
  it.each([
    [{ contract: 2 }, /contract is 2, but this bigiron takes contract 1/],
    [{ year: "1960" }, /year must be integer/],
    [{ name: undefined }, /name is missing/],
    [{ colour: "blue" }, /colour is unknown/],
    [{ radix: 7 }, /radix must be one of 2, 8, 10, 16/],
    [{ registers: [{ name: "AC", bits: 0, help: "x" }] }, /registers\.0\.bits must be >= 1/],
    [{ registers: [toy.manifest.registers[0], toy.manifest.registers[0]] }, /registers\.1\.name repeats AC/],
    [{ configuration: { cycle: { type: "number", default: "fast" } } }, /cycle must be number/],
    [{ id: "ibm709" }, /id "ibm709" is taken/],
  ])("refuses the manifest %j, naming the field", async (changes, message) => {
    await expect(createHost().use(withManifest(changes))).rejects.toThrow(message);
  });

  it("refuses what is no plugin, and a machine that lacks a declared register", async () => {
    const host = createHost();
    await expect(host.use({})).rejects.toThrow(/manifest is missing/);
    await expect(host.use({ manifest: toy.manifest })).rejects.toThrow(/create must be a function/);
    await host.use(withManifest({ registers: [{ name: "MQ", bits: 16, help: "x" }] }));
    await expect(host.create("toy")).rejects.toThrow(/lacks registers\.MQ/);
  });

  it("keeps each host's plugins to itself", async () => {
    const { host } = await startToy();
    expect(host.ids).toContain("toy");
    await expect(createHost().create("toy")).rejects.toThrow(/there is no machine "toy"; there are ibm7030/);
  });

  it("fills in and checks a configuration", async () => {
    const { host, computer } = await startToy();
    expect(computer.configuration).toEqual({ cycle: 2 });
    expect((await host.create("toy", { cycle: 5 })).configuration).toEqual({ cycle: 5 });
    await expect(host.create("toy", { cycle: 0 })).rejects.toThrow("toy configuration: cycle must be >= 1");
    await expect(host.create("toy", { speed: 1 })).rejects.toThrow(/speed is unknown \(known: cycle\)/);
  });

  it("lets one computer have a logger of its own", async () => {
    const log = [];
    const logger = (owner) => ({ debug() {}, info: (_, message) => log.push(`${owner} ${message}`) });
    const { host, computer } = await startToy(COUNTDOWN, { logger: logger("host") });
    await (await host.create("toy", {}, { logger: logger("own") })).run();
    await computer.run();
    expect(log).toEqual(["own stopped", "host stopped"]);
  });
});

describe("running", () => {
  it("reports the stop, counts and printed lines", async () => {
    const { computer, lines } = await startToy();
    expect(await computer.run()).toMatchObject({
      stop: { reason: "halt", address: 19 },
      instructions: 37,
      microseconds: 74,
    });
    expect(lines).toEqual(["4", "7", "9", "10"]);
  });

  it("stops after exactly the limit, and carries on from there", async () => {
    const { computer } = await startToy();
    expect(await computer.run({ limit: 0 })).toMatchObject({ stop: { reason: "limit", address: 10 }, instructions: 0 });
    expect(await computer.run({ limit: 11 })).toMatchObject({
      stop: { reason: "limit", address: 12 },
      instructions: 11,
    });
    expect((await computer.run()).instructions).toBe(37);
    await expect(computer.run({ limit: -1 })).rejects.toThrow(InputError);
  });

  it("ends an endless chain at the limit", async () => {
    const { computer } = await startToy(ENDLESS);
    expect(await computer.run({ limit: 5 })).toMatchObject({ stop: { reason: "limit" }, instructions: 0 });
  });

  it("runs machines side by side until each is aborted, and refuses a second run of one", async () => {
    const [{ computer: a }, { computer: b }] = [await startToy("L: JUMP L"), await startToy("L: JUMP L")];
    const abort = new AbortController();
    const onProgress = () => a.machine.instructions > 0 && b.machine.instructions > 0 && abort.abort();
    const runs = [a, b].map((computer) => computer.run({ signal: abort.signal, onProgress }));
    await expect(a.run()).rejects.toThrow(/is running/);
    expect((await Promise.all(runs)).map(({ stop }) => stop.reason)).toEqual(["aborted", "aborted"]);
  });

  it("waits for a reader, and takes cards that are added", async () => {
    const { computer } = await startToy("READ X\nHALT\nX: DATA 0");
    expect((await computer.run()).stop).toMatchObject({ reason: "device", unit: "reader" });
    computer.append("cdr", "1\n");
    await computer.run();
    expect(computer.examine("X")).toBe(0x100n);
  });
});

describe("places", () => {
  it("finds registers, fields, symbols, offsets and bits", async () => {
    const { computer } = await startToy();
    computer.deposit("ac", 0xabcd);
    computer.deposit("AC.TOP", 1);
    computer.deposit("21.4/8", 0xff);
    expect(["AC", "n", "N+1", "ONE-1/8", "0x14", 22].map((where) => computer.examine(where))).toEqual([
      0x1bcdn,
      4n,
      0xff0n,
      0xfn,
      4n,
      1n,
    ]);
  });

  it.each([
    ["NOWHERE", 0, /not a symbol/],
    ["constructor", 0, /not a symbol/],
    [4096, 0, /outside memory/],
    ["AC", 65536, /16 bits/],
    ["AC", -1, /16 bits/],
    ["5/tag", 0, /no tags/],
  ])("refuses %s = %s", async (where, value, message) => {
    const { computer } = await startToy();
    expect(() => computer.deposit(where, value)).toThrow(message);
  });
});

describe(".words images", () => {
  const IMAGE = "; two words\n\n0o12 0x10 14 ; spaces inside\n11\t0d7\n";
  const read = async (text) => (await startToy()).computer.translate({ name: "a.WORDS", text });
  const utf16 = (text) => new Uint8Array(Buffer.from(text, "utf16le"));

  it.each([
    IMAGE,
    `\uFEFF${IMAGE.replaceAll("\n", "\r\n")}`,
    utf16(`\uFEFF${IMAGE}`),
    utf16(IMAGE),
    IMAGE.toUpperCase().trimEnd(),
  ])("reads an image however it was saved", async (text) => {
    expect((await read(text)).program.words).toEqual([
      { word: 10, value: 0x1014n },
      { word: 11, value: 7n },
    ]);
  });

  it("reports every bad line with its place", async () => {
    const { diagnostics } = await read("1 65536\nx 1\n 5000 1\n2\n3 12z");
    expect(diagnostics.map(({ line, column }) => `${line}:${column}`)).toEqual(["1:3", "2:1", "3:2", "4:2", "5:3"]);
  });

  it("answers any text with a program or a diagnostic", async () => {
    await fc.assert(
      fc.asyncProperty(damaged(fc, IMAGE, ["/", "0x", "-", "9".repeat(300)]), async (text) => {
        const { program, diagnostics } = await read(text);
        expect(program === null).toBe(diagnostics.length > 0);
      }),
    );
  });
});

describe("mounted files", () => {
  const WRITER = "LOAD X\nWRITE\nHALT\nX: DATA 1";

  it("creates an output, refuses a missing input, and leaves an unwritten file alone", async () => {
    const store = memoryStore({ "old.tap": "hello\r\n" });
    const before = store.files.get("old.tap");
    const { computer } = await startToy(WRITER, { store });
    expect(() => computer.mount("reader", "none.txt")).toThrow("none.txt: there is no such file for reader to read");
    computer.mount("tape", "old.tap");
    computer.mount("tape", "new.tap");
    expect(store.files.has("new.tap")).toBe(false);
    await computer.run();
    computer.detach("tape");
    expect(store.files.get("old.tap")).toBe(before);
    expect([...store.files.get("new.tap")]).toEqual([1, 0, 0, 0, 1, 0, 1, 0, 0, 0]);
  });

  it("does not write a read-only mount, or let two units write one file", async () => {
    const { computer } = await startToy(WRITER, { store: memoryStore({ "a.txt": "A\n" }) });
    computer.mount("tape", "a.txt", { readOnly: true });
    expect((await computer.run()).stop.reason).toBe("device");
    computer.mount("tape", "a.txt");
    expect(() => computer.mount("typewriter", "a.txt")).toThrow(/already mounted on tape/);
  });

  it("never writes another medium to a file after rolling back", async () => {
    const store = memoryStore();
    const { computer } = await startToy(WRITER, { store });
    const empty = computer.checkpoint();
    computer.mount("tape", "new.tap");
    await computer.run();
    computer.flush();
    computer.rollBack(empty);
    computer.flush();
    expect(store.files.get("new.tap")).toHaveLength(10);
  });
});
