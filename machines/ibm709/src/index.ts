import type { Machine, MachinePlugin } from "@bigiron/plugin";
import { assembler } from "./assembler/index.js";
import { disassembler } from "./disassembler.js";
import { examples } from "./examples.js";
import { generator } from "./generator/index.js";
import { Ibm709 } from "./machine.js";
import { manifest } from "./manifest.js";
import { characters, numbers } from "./numbers.js";
import { procedures } from "./procedures.js";
import { workloads } from "./workloads.js";

const plugin: MachinePlugin = {
  manifest,
  create: (_configuration, environment): Machine => new Ibm709(environment),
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
