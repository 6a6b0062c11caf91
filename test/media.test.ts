import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bigiron, scratchFolder } from "./support/command.js";

it("converts text to a tape and a deck, stacks them and shows them", () => {
  const folder = scratchFolder({ "job.txt": "first\r\n~\r\n", "data.txt": "A9" });
  expect(bigiron("media convert job.txt job.tap", folder).status).toBe(0);
  expect(bigiron("media convert job.tap all.dat --to cbn --add data.txt", folder).status).toBe(0);
  expect(bigiron("media show job.tap", folder).stdout).toBe(
    "job.tap: tape in simh format, 2 records\n     1  FIRST\n     2  (tape mark)\n",
  );
  expect(bigiron("media convert all.dat", folder).stdout).toBe("FIRST\n~\nA9\n");
  expect(bigiron("media show all.dat --from 3 --octal --json", folder).json()).toMatchObject({
    kind: "deck",
    format: "cbn",
    length: 3,
    items: [{ number: 3, text: "A9", holes: [0x900, 1, ...Array(78).fill(0)] }],
  });
});

it("reads a disk through a machine's unit", () => {
  const folder = scratchFolder({ disk: Buffer.from([9, 0, 0, 0, 0, 0, 0, 0]) });
  const { items } = bigiron("media show disk --unit ibm7030:disk0 --count 2 --json", folder).json();
  expect(items.map(({ text }) => Number.parseInt(text, 8))).toEqual([9, 0]);
});

it.each([
  ["media convert cut.tap out.txt", /cut\.tap: record 1 .* cut short/],
  ["media convert good.txt out.txt --to ebcdic", /"ebcdic" is no format/],
  ["media convert good.txt out.bin", /out\.bin: .* add --to/],
  ["media convert good.txt good.txt", /would replace/],
])("refuses %s and writes nothing", (command, message) => {
  const folder = scratchFolder({ "cut.tap": Buffer.from([9, 0, 0, 0, 1]), "good.txt": "a" });
  expect(bigiron(command, folder)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect([existsSync(join(folder, "out.txt")), readFileSync(join(folder, "good.txt"), "utf8")]).toEqual([false, "a"]);
});
