// Builds dist/. npm runs this when installing from git, where there is no pnpm and no link between the packages.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import "./embed.mjs";
import { filesBelow, root, workspacePackages } from "./workspace.mjs";

const packages = workspacePackages();
const stamp = join(root, "dist/.inputs");

function inputsHash() {
  const sources = packages.flatMap(({ folder }) => filesBelow(folder)).filter((file) => !file.includes("/test/"));
  const hash = createHash("sha256");
  for (const file of ["package.json", "tsconfig.json", ...filesBelow("scripts"), ...sources]) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest("hex");
}

function compile() {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  const { status } = spawnSync(process.execPath, [tsc], { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Relative paths let the packages reach each other without the root exporting their insides. */
function linkPackages() {
  const targets = new Map(
    packages.flatMap(({ name, folder, exports = {} }) =>
      Object.entries(exports).map(([key, file]) => [posix.join(name, key), posix.join("dist", folder, file)]),
    ),
  );
  for (const file of filesBelow("dist")) {
    const text = readFileSync(join(root, file), "utf8");
    const linked = text.replace(/"(@bigiron\/[\w/-]+)"/g, (_, name) => {
      const path = posix.relative(posix.dirname(file), targets.get(name)).replace(/\.ts$/, ".js");
      return `"${path.startsWith(".") ? path : `./${path}`}"`;
    });
    if (linked !== text) writeFileSync(join(root, file), linked);
  }
}

const hash = inputsHash();
if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== hash) {
  console.error("Building bigiron...");
  rmSync(join(root, "dist"), { recursive: true, force: true });
  compile();
  linkPackages();
  // A package with more to make, such as a bundle, has a build.mjs of its own.
  for (const script of packages.map(({ folder }) => join(root, folder, "build.mjs")).filter(existsSync)) {
    await import(pathToFileURL(script).href);
  }
  writeFileSync(stamp, hash);
}
