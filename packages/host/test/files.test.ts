import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { operate } from "@bigiron/host";
import { fileStore, findSoftware } from "@bigiron/host/node";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../test/support/command.js";
import { startToy } from "../../../test/support/start.js";

it("replaces a file by renaming, keeping its mode and any link to it", () => {
  const folder = scratchFolder({ real: "old" });
  const [real, link] = [join(folder, "real"), join(folder, "link")];
  chmodSync(real, 0o640);
  symlinkSync(real, link);
  const before = statSync(real).ino;
  fileStore.write(link, new TextEncoder().encode("new"));
  expect([readFileSync(real, "utf8"), statSync(real).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    "new",
    0o640,
    true,
  ]);
  expect(statSync(real).ino).not.toBe(before);
  expect(readdirSync(folder).sort()).toEqual(["link", "real"]);
});

it("finds an unwritable output without leaving anything behind", () => {
  const folder = scratchFolder();
  fileStore.checkWritable(join(folder, "fine"));
  expect(() => fileStore.checkWritable(join(folder, "no/where"))).toThrow(/its folder does not exist/);
  expect(() => fileStore.checkWritable(folder)).toThrow(/it is a folder/);
  expect(readdirSync(folder)).toEqual([]);
});

it("takes standard output for an empty file, so that a unit can be attached to it", () => {
  expect(["/dev/stdout", "/dev/stderr"].map((name) => fileStore.read(name)?.length)).toEqual([0, 0]);
});

it("finds historical files by name or by checksum", async () => {
  // The SHA-256 of "abc", from FIPS 180-2.
  const sha256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
  const folder = scratchFolder({ "OTHER.BIN": "xyz" });
  mkdirSync(join(folder, "deep"));
  writeFileSync(join(folder, "deep/renamed"), "abc");
  const wanted = [
    { name: "tape.bin", sha256 },
    { name: "other.bin", sha256: "0" },
    { name: "absent", sha256: "0" },
  ];
  expect((await findSoftware(folder, wanted)).map(({ status }) => status)).toEqual(["found", "different", "missing"]);
});

it("operates a procedure: stacks the deck, sorts the job and notices a failure", async () => {
  const { computer } = await startToy("L: READ X\nLOAD X\nTYPE\nLINE\nJNZ L\nHALT\nX: DATA 0");
  const from = [
    { file: "deck", cards: [2, 2] },
    { job: { drop: "^\\*", sort: { from: 1, to: 1, descending: true } } },
    { text: "~" },
  ];
  const procedure = { name: "p", files: [{ name: "deck" }], job: "digits", limit: 99, failure: "^128$" };
  const lines = [];
  const { failure } = await operate(
    computer,
    { ...procedure, steps: [{ attach: "reader", from }, { run: { at: [5] } }] },
    {
      files: { deck: new TextEncoder().encode("9\n8\n7\n") },
      job: "1\n* no\n2\n",
      onOutput: ({ line }) => lines.push(line),
    },
  );
  // Rows 8, 2 and 1 of a column are its bits of weight 2, 128 and 256.
  expect([lines, failure]).toEqual([["2", "128", "256", "0"], 'it printed "128"']);
});
