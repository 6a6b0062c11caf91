import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bigiron, scratchFolder } from "./support/command.js";
import { projectWith, shell, tarball } from "./support/install.js";
import { codeBlocks } from "./support/pages.js";

const LONG = { timeout: 900_000 };

it("builds the tutorial's machine against the installed package, with the memo's answers", LONG, () => {
  const folder = projectWith(tarball(), "typescript@7.1");
  const [expected, printed] = [[], []];
  for (const { language, file, text } of codeBlocks("docs/new-machine.md")) {
    if (file) writeFileSync(join(folder, file), text);
    else if (language === "sh") printed.push(shell(folder, "bash", "-e", "-o", "pipefail", "-c", text));
    else expected.push(text);
  }
  expect(printed).toEqual(expected);
  expect(printed[0]).toContain("[54,973,642.81]");
});

it("writes a package that installs, passes its tests and runs", LONG, () => {
  const folder = join(scratchFolder(), "edsac");
  shell(projectWith(tarball()), "npx", "--no", "bigiron", "new", folder);
  shell(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline");
  expect(shell(folder, "npm", "test")).toMatch(/\d\d passed/);
  expect(shell(folder, ..."npx --no bigiron run edsac --plugin . --example sum".split(" "))).toBe("55\n");
});

it.each([
  ["9lives", /cannot be an id/],
  ["ibm709", /built-in/],
  ["taken", /exists already/],
])("refuses to write the package %s", (name, message) => {
  const folder = scratchFolder({ "taken/mine.txt": "" });
  const { status, stderr } = bigiron(`new ${name}`, folder);
  expect([status, readdirSync(folder, { recursive: true }).length]).toEqual([2, 2]);
  expect(stderr).toMatch(message);
});

it("explains a broken plugin's failures, a hang among them, and goes on to the other checks", () => {
  // Memory starts dirty, and the first check that runs the machine never gets it back.
  const plugin = `import { existsSync, writeFileSync } from "node:fs";
  export default {
    manifest: { contract: 1, id: "bad", name: "Bad", year: 1950, summary: "Bad", wordBits: 8, radix: 10, memory: { words: 1 }, registers: [] },
    create: () => ({ state: {}, registers: {}, location: 0, instructions: 0, microseconds: 0, jump() {},
      memory: { words: 1, read: () => 1n, write() {} },
      run() {
        if (existsSync("hung")) return { reason: "halt", location: 0, message: "Halt" };
        for (writeFileSync("hung", ""); ; );
      } }),
  };`;
  const { status, stdout } = bigiron("check bad.mjs --timeout 15", scratchFolder({ "bad.mjs": plugin }));
  expect(status).toBe(1);
  expect(stdout).toMatch(/FAILED {2}a new machine is blank.*\n +word 0 does not start at zero\n +Start with/);
  expect(stdout).toMatch(/it did not end in 15 seconds\n.*\nok /);
  expect(stdout).toMatch(/\n13 passed, 2 failed\n$/);
});

it("refuses to check what is not a plugin", () => {
  const { status, stderr } = bigiron("check empty.mjs", scratchFolder({ "empty.mjs": "" }));
  expect([status, stderr]).toEqual([2, expect.stringContaining("empty.mjs: manifest is missing")]);
});
