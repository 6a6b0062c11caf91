import type { MachinePlugin } from "@bigiron/plugin";
import { assembler } from "./assembler/index.js";
import { characters } from "./characters.js";
import { disassembler, notation } from "./disassembler.js";
import { examples } from "./examples.js";
import { generator } from "./generator/index.js";
import { Maniac } from "./machine.js";
import { manifest } from "./manifest.js";
import { numbers } from "./numbers.js";
import { workloads } from "./workloads.js";

const plugin: MachinePlugin = {
  manifest,
  create: (_configuration, environment) => new Maniac(environment),
  notation,
  assembler,
  disassembler,
  examples,
  numbers,
  characters,
  workloads,
  generator,
};

export default plugin;
