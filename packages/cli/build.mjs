// Loading a few hundred small modules takes Node longer than a short run does, so the command is bundled.
import { join } from "node:path";
import { build } from "rolldown";
import { licences } from "../../scripts/licences.mjs";
import { root } from "../../scripts/workspace.mjs";

const NEEDED_AT_EVERY_START = /^(commander|inversify|@inversifyjs\/|reflect-metadata)/;

await build({
  input: ["main.js", "timing/worker.js"].map((file) => join(root, "dist/packages/cli/src", file)),
  platform: "node",
  external: (id) => /^[@a-z][^:]/.test(id) && !NEEDED_AT_EVERY_START.test(id),
  plugins: [licences()],
  output: { dir: join(root, "dist/cli"), format: "esm" },
});
