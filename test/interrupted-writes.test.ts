import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bigiron, scratchFolder } from "./support/command.js";

// Lets the command write half of a file, and then kills it.
const KILLER = `const fs = require("node:fs");
const write = fs.writeFileSync;
fs.writeFileSync = (target, bytes) => {
  write(target, bytes.subarray(0, bytes.length >> 1));
  process.kill(process.pid, "SIGKILL");
};
require("node:module").syncBuiltinESMExports();`;

// Writes one word on tape A1.
const WRITER = "       WTBA 1\n       RCHA CW\n       TCOA *\n       HTR *\nCW     IOCD CW,,1\n       END\n";

it.each([
  ["a save", "--attach tapeA1=new.tap --save old"],
  ["a tape write", "--attach tapeA1=old"],
])("a kill during %s leaves the old file whole", (_, options) => {
  const folder = scratchFolder({ "killer.cjs": KILLER, "writer.sap": WRITER, old: "THE OLD CONTENTS\n" });
  const env = { ...process.env, NODE_OPTIONS: "--require ./killer.cjs" };
  expect(bigiron(`run ibm709 writer.sap ${options}`, folder, { env }).status).toBeNull();
  expect(readFileSync(join(folder, "old"), "utf8")).toBe("THE OLD CONTENTS\n");
  expect(bigiron(`run ibm709 writer.sap ${options}`, folder).status).toBe(0);
  expect(readFileSync(join(folder, "old"), "utf8")).not.toBe("THE OLD CONTENTS\n");
});
