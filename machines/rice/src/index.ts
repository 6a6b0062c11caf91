import type { Configuration, Environment, Machine, MachinePlugin } from "@bigiron/plugin";
import { assembler } from "./assembler/index.js";
import { disassembler } from "./disassembler.js";
import { examples } from "./examples.js";
import { generator } from "./generator/index.js";
import { Rice } from "./machine.js";
import { manifest } from "./manifest.js";
import { characters, numbers } from "./numbers.js";
import { workloads } from "./workloads.js";

const plugin: MachinePlugin = {
  manifest,
  create: (configuration: Configuration, environment: Environment): Machine => new Rice(configuration, environment),
  assembler,
  disassembler,
  examples,
  numbers,
  characters,
  workloads,
  generator,
};

export default plugin;
