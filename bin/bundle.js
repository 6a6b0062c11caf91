// Loads the bundled command with the bytecode that the build saved, which Node 20 cannot do for ES modules.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/** V8's own check cannot tell two builds of one version apart, so bytecode is kept for exactly the Node that made it. */
function bytecodeFile(file) {
  return `${file}.${process.version}-${process.platform}-${process.arch}.cache`;
}

function compile(filename, cachedData) {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  return new Script(source, { filename, cachedData });
}

function loadBundle(folder, entry) {
  const modules = new Map();
  function load(name) {
    if (!/^\.\/.*\.cjs$/.test(name)) return require(name.startsWith(".") ? join(folder, name) : name);
    if (!modules.has(name)) {
      const module = { exports: {} };
      modules.set(name, module);
      const file = join(folder, name);
      const bytecode = existsSync(bytecodeFile(file)) ? readFileSync(bytecodeFile(file)) : undefined;
      compile(file, bytecode).runInThisContext()(module.exports, load, module, file, folder);
    }
    return modules.get(name).exports;
  }
  return load(entry);
}

/** Code that comes from saved bytecode cannot use import(), so the bundle calls this. */
function importModule(specifier) {
  return import(specifier);
}

module.exports = { bytecodeFile, compile, importModule, loadBundle };
