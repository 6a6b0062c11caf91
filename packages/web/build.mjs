// Makes the static site in dist/web: the page and the element with Vite, and the workers with Rolldown.
import { writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { build as bundle } from "rolldown";
import { build } from "vite";
import { licences } from "../../scripts/licences.mjs";
import { root, workspacePackages } from "../../scripts/workspace.mjs";

const here = (path) => join(root, "packages/web", path);
const checks = { bundlerTimings: false };
const site = join(root, "dist/web");

/** An install from git has no links between the packages, so their names are resolved here. */
function workspace() {
  const targets = new Map(
    workspacePackages().flatMap(({ name, folder, exports = {} }) =>
      Object.entries(exports).map(([key, file]) => [posix.join(name, key), join(root, folder, file)]),
    ),
  );
  return {
    name: "workspace",
    enforce: "pre",
    resolveId(id, importer) {
      return targets.has(id) ? this.resolve(targets.get(id), importer) : null;
    },
  };
}

/** A chunk is named after its package, so that a browser's list of requests shows which machine it loaded. */
function chunkName({ facadeModuleId, moduleIds }) {
  const [, name = "shared"] =
    /([\w-]+)[\\/]src[\\/](?!.*node_modules)/.exec((facadeModuleId ?? moduleIds.at(-1) ?? "").slice(root.length)) ?? [];
  return `${name}-[hash].js`;
}

await build({
  configFile: false,
  root: here("site"),
  base: "./",
  logLevel: "warn",
  plugins: [workspace(), licences()],
  build: {
    outDir: site,
    emptyOutDir: true,
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      checks,
      input: { page: here("site/index.html"), embed: here("site/embed.js") },
      output: { entryFileNames: ({ name }) => (name === "embed" ? "embed.js" : "assets/[name]-[hash].js") },
    },
  },
});

await bundle({
  input: {
    machine: here("src/worker/machine.ts"),
    compare: here("src/worker/compare.ts"),
    host: join(root, "packages/host/src/index.ts"),
  },
  platform: "browser",
  checks,
  plugins: [workspace(), licences()],
  output: { dir: join(site, "worker"), format: "esm", minify: true, chunkFileNames: chunkName },
});

const compiled = (name) => import(pathToFileURL(join(root, "dist/packages", name, "src/index.js")).href);
const [{ createHost }, { CATALOGUE, exhibitOf }] = await Promise.all([compiled("host"), compiled("web")]);
writeFileSync(join(site, CATALOGUE), JSON.stringify((await createHost().machines()).map(exhibitOf)));
