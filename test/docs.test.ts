import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, it } from "vitest";
import { BIN, ROOT, scratchFolder } from "./support/command.js";
import { codeBlocks } from "./support/pages.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));

// Other tests install the package, build the tutorial, start the server and run the historical software.
const TESTED_ELSEWHERE = /^(\w+=\S+ )*(npm|npx|bigiron serve|bigiron software [a-z\d])/;

/** A folder that looks like the project's root, with the command on the path and the package importable. */
function readersFolder() {
  const folder = scratchFolder({
    "node_modules/.bin/bigiron": `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
  });
  chmodSync(join(folder, "node_modules/.bin/bigiron"), 0o755);
  for (const name of ["bench", "bin", "machines", "packages"]) symlinkSync(join(ROOT, name), join(folder, name));
  symlinkSync(ROOT, join(folder, "node_modules/bigiron"));
  return folder;
}

it.each(PAGES.filter((page) => page !== "docs/new-machine.md"))("the commands and programs of %s run", (page) => {
  const cwd = readersFolder();
  const env = { ...process.env, PATH: `${join(cwd, "node_modules/.bin")}${delimiter}${process.env.PATH}` };
  const run = (program, ...words) => spawnSync(program, words, { cwd, env, encoding: "utf8", input: "" });
  let last = null;
  for (const { language, file, text } of codeBlocks(page)) {
    if (file) writeFileSync(join(cwd, file), text);
    // An "output" block quotes lines that the block before it prints.
    if (language === "output")
      expect(last.stdout.split("\n")).toEqual(expect.arrayContaining(text.trimEnd().split("\n")));
    if (language === "sh") {
      const lines = text.replaceAll("\\\n", " ").split("\n");
      last = run("bash", "-e", "-c", lines.filter((line) => !TESTED_ELSEWHERE.test(line)).join("\n"));
    } else if (language === "ts" && text.includes('from "bigiron";')) {
      last = run(process.execPath, "--input-type=module", "-e", text);
    } else continue;
    expect(last.status, `${text}\n${last.stderr}`).toBe(0);
  }
});

it.each(PAGES)("the links of %s lead somewhere", (page) => {
  const prose = readFileSync(join(ROOT, page), "utf8").replace(/^```.*?^```|`[^`\n]*`/gms, "");
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
    if (!existsSync(target)) return true;
    return (
      anchor &&
      ![...readFileSync(target, "utf8").matchAll(/^#+ (.*)/gm)].some(([, heading]) => slug(heading) === anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
