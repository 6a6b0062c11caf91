// Holds the rules of docs/architecture.md on what may import what.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { filesBelow, root, workspacePackages } from "./workspace.mjs";

const LIST_OF_MACHINES = "packages/host/src/builtin.ts";
const MAY_USE_NODE = /^packages\/(cli|host\/src\/node)\//;
const packages = workspacePackages();
const { exports: published } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const machineIds = packages.filter(({ group }) => group === "machines").map(({ folder }) => posix.basename(folder));

function importFault(owner, file, specifier) {
  if (specifier.startsWith(".")) {
    return posix.join(posix.dirname(file), specifier).startsWith(`${owner.folder}/`)
      ? null
      : "it is in another package";
  }
  if (specifier.startsWith("node:")) return MAY_USE_NODE.test(file) ? null : "this file must run in a browser";
  const target = packages.find(({ name }) => `${specifier}/`.startsWith(`${name}/`));
  if (!target) return null;
  if (!owner.dependencies?.[target.name]) return "it is not among the package's dependencies";
  if (specifier === "@bigiron/host/node" && !MAY_USE_NODE.test(file)) return "this file must run in a browser";
  if (target.group === "machines") {
    const allowed =
      file === LIST_OF_MACHINES || (owner.name === "@bigiron/harvest" && target.name === "@bigiron/ibm7030");
    return allowed ? null : "only the list of built-in machines may import a machine";
  }
  if (target.group === "packages" && owner.group !== "packages") return `${owner.group} may import only shared`;
  const isPublic = published[specifier.replace("@bigiron", ".")];
  return owner.group === "machines" && !isPublic ? "an outside plugin could not import it" : null;
}

const faults = [];
for (const owner of packages) {
  for (const file of filesBelow(`${owner.folder}/src`).filter((name) => /(?<!generated)\.tsx?$/.test(name))) {
    const text = readFileSync(join(root, file), "utf8");
    for (const [, specifier] of text.matchAll(/(?:^(?:import|export|\})[^"\n]*from |^import |\bimport\()"([^"]+)"/gm)) {
      const fault = importFault(owner, file, specifier);
      if (fault) faults.push(`${file} imports ${specifier}: ${fault}`);
    }
    const named =
      owner.group !== "machines" && file !== LIST_OF_MACHINES && machineIds.find((id) => text.includes(`"${id}"`));
    if (named) faults.push(`${file} names the machine ${named}`);
  }
}
console.log(faults.join("\n") || "imports: every rule holds");
process.exitCode = faults.length ? 1 : 0;
