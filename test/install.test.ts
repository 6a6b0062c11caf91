import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { ROOT, scratchFolder } from "./support/command.js";
import { projectWith, shell, tarball } from "./support/install.js";

/** A repository of the working tree as it stands, so that uncommitted changes are tested too. */
function gitUrl() {
  const folder = scratchFolder();
  const files = shell(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(folder, file));
  shell(folder, "git", "init");
  shell(folder, "git", "add", "--all");
  shell(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "Test",
  );
  return `git+${pathToFileURL(folder)}`;
}

it.each([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])("installs from %s, and the command and the typed library both run an example", { timeout: 900_000 }, (_, source) => {
  const folder = projectWith(source());
  const example = "node_modules/bigiron/machines/ibm7030/examples/hello.strap";
  expect(shell(folder, "npx", "--no", "bigiron", "run", "ibm7030", example)).toBe("Hello from Stretch.\n");

  const [, program] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/library.md"), "utf8"));
  const entries = Object.keys(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).exports).filter(
    (key) => !key.endsWith(".json"),
  );
  const imports = entries.map((key) => `import "${key.replace(".", "bigiron")}";\n`).join("");
  writeFileSync(
    join(folder, "main.ts"),
    `${imports}${program}\n// @ts-expect-error The types are real.\nvoid stretch.noSuchMethod;\n`,
  );
  shell(
    folder,
    process.execPath,
    join(ROOT, "node_modules/typescript/bin/tsc"),
    ..."main.ts --strict --module nodenext --target es2022".split(" "),
  );
  const lines = shell(folder, process.execPath, "main.js").trimEnd().split("\n");
  expect(lines[0]).toContain("ibm7030");
  expect(lines.slice(1)).toEqual(["Hello from Stretch.", "halt 42n"]);
});
