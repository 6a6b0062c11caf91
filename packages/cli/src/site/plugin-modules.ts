// A worker has no import maps, so an outside machine's modules are copied into the site with their imports rewritten.
import { readFileSync, realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "@bigiron/plugin";
import { HOST_MODULE } from "@bigiron/web";
import { type ImportSpecifier, init, parse } from "es-module-lexer/minimal";
import { moduleResolve } from "import-meta-resolve";

const FOLDER = "plugins";
const CONDITIONS = ["browser", "import"];
const MOST_MODULES = 5000;

/** Adds to a site the modules that a plugin imports, and no other file of its folder. */
export class PluginModules {
  /** The name in the site of each file, which tells nothing of where the file is. */
  readonly #names = new Map<string, string>();

  constructor(private readonly files: Map<string, Uint8Array | string>) {}

  /** Returns the path of the plugin's own module in the site. */
  async add(url: string): Promise<string> {
    await init();
    return `${FOLDER}/${this.#copy(realpathSync(fileURLToPath(url)))}`;
  }

  #copy(file: string): string {
    const known = this.#names.get(file);
    if (known) return known;
    if (this.#names.size >= MOST_MODULES)
      throw new InputError(`${file}: plugins are limited to ${MOST_MODULES} modules`);
    const stem = `${this.#names.size}-${basename(file)
      .replace(/\.\w+$/, "")
      .replace(/[^\w-]/g, "_")}`;
    const name = `${stem}.${file.endsWith(".json") ? "json" : "js"}`;
    this.#names.set(file, name);
    const text = readFileSync(file, "utf8");
    this.files.set(`${FOLDER}/${name}`, name.endsWith(".json") ? text : this.#link(file, text));
    return name;
  }

  #link(file: string, text: string): string {
    const [imports, exports] = parse(text, file);
    const isModule = exports.length > 0 || imports.some(({ d }: ImportSpecifier): boolean => d < 0);
    if (!/\.[cm]?js$/.test(file) || (!isModule && /\b(exports\b|require\()/.test(text)))
      throw new InputError(`${file}: a browser loads only ES modules in JavaScript; bundle the plugin into one first`);
    let [linked, done] = ["", 0];
    for (const imported of imports) {
      const target = this.#target(file, imported);
      if (target === null) continue;
      // The span of a dynamic import's specifier includes its quotes.
      linked += text.slice(done, imported.s) + (imported.d >= 0 ? `"${target}"` : target);
      done = imported.e;
    }
    return linked + text.slice(done);
  }

  /** Null leaves the import as it is. A dynamic one that a browser cannot follow may never be reached. */
  #target(file: string, { n: specifier, d }: ImportSpecifier): string | null {
    if (specifier === undefined) return null;
    if (specifier === "bigiron") return `../${HOST_MODULE}`;
    let target: string;
    try {
      if (isBuiltin(specifier)) throw new Error("it is part of Node, and a machine must do without");
      target = fileURLToPath(moduleResolve(specifier, pathToFileURL(file), new Set(CONDITIONS), false));
    } catch (error) {
      if (d >= 0) return null;
      throw new InputError(`${file}: a browser cannot import "${specifier}": ${(error as Error).message}`);
    }
    return `./${this.#copy(target)}`;
  }
}
