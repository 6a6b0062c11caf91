import type { MachinePlugin } from "@bigiron/plugin";
import { assembler } from "./assembler.js";
import { characters } from "./characters.js";
import { disassembler } from "./disassembler.js";
import { examples } from "./examples.js";
import { generator } from "./generator/index.js";
import { Study } from "./machine.js";
import { manifest } from "./manifest.js";
import { numbers } from "./numbers.js";
import { workloads } from "./workloads.js";

const plugin: MachinePlugin = {
  manifest,
  create: (configuration, environment) => new Study(configuration, environment),
  assembler,
  disassembler,
  examples,
  numbers,
  characters,
  workloads,
  generator,
};

export default plugin;
