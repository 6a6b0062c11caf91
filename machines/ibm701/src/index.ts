import type { MachinePlugin } from "@bigiron/plugin";
import { assembler } from "./assembler/index.js";
import { disassembler } from "./disassembler.js";
import { examples } from "./examples.js";
import { generator } from "./generator/index.js";
import { Ibm701 } from "./machine.js";
import { manifest } from "./manifest.js";
import { characters, numbers } from "./numbers.js";
import { procedures } from "./procedures.js";
import { workloads } from "./workloads.js";

const plugin: MachinePlugin = {
  manifest,
  create: (configuration, environment) => new Ibm701(configuration, environment),
  assembler,
  disassembler,
  examples,
  numbers,
  characters,
  workloads,
  generator,
  procedures,
};

export default plugin;
