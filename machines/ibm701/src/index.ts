import type { MachinePlugin } from "@bigiron/plugin";
import { assembler } from "./assembler/index.js";
import { disassembler } from "./disassembler.js";
import { Ibm701 } from "./machine.js";
import { manifest } from "./manifest.js";
import { characters, numbers } from "./numbers.js";

const plugin: MachinePlugin = {
  manifest,
  create: (configuration, environment) => new Ibm701(configuration, environment),
  assembler,
  disassembler,
  numbers,
  characters,
};

export default plugin;
