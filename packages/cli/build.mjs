// Loading and compiling a few hundred small modules takes Node longer than a short run does. So the command is
// bundled, and its bytecode saved for bin/bundle.js.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { init, parse } from "es-module-lexer/minimal";
import { build } from "rolldown";
import { bytecodeFile, compile } from "../../bin/bundle.js";
import { licences } from "../../scripts/licences.mjs";
import { root } from "../../scripts/workspace.mjs";

/** These are large and seldom wanted, or look for files of their own. */
const LEFT_OUT = ["@observablehq/plot", "linkedom", "piscina"];
const IMPORT = 'require("../../bin/bundle.js").importModule';

await init();
const withoutImportCalls = {
  name: "without-import-calls",
  renderChunk(code) {
    const calls = parse(code)[0].filter(({ d }) => d >= 0);
    return calls.reduceRight((text, { ss }) => text.slice(0, ss) + IMPORT + text.slice(ss + "import".length), code);
  },
};

const folder = join(root, "dist/cli");
const { output } = await build({
  input: ["main.js", "timing/worker.js"].map((file) => join(root, "dist/packages/cli/src", file)),
  platform: "node",
  external: LEFT_OUT,
  plugins: [withoutImportCalls, licences()],
  output: {
    dir: folder,
    format: "cjs",
    strict: true,
    comments: false,
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name]-[hash].cjs",
  },
});

for (const { fileName } of output.filter(({ type }) => type === "chunk")) {
  // V8 would put off compiling each function until its first call. The flag goes back because the bytecode records it.
  setFlagsFromString("--no-lazy");
  const script = compile(join(folder, fileName));
  setFlagsFromString("--lazy");
  writeFileSync(bytecodeFile(join(folder, fileName)), script.createCachedData());
}
