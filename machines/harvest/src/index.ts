import stretch from "@bigiron/ibm7030";
import type { Configuration, Environment, Machine, MachinePlugin } from "@bigiron/plugin";
import { assembler } from "./assembler/index.js";
import { disassembler } from "./disassembler.js";
import { examples } from "./examples.js";
import { flow } from "./flow.js";
import { Harvest } from "./machine.js";
import { manifest } from "./manifest.js";
import { workloads } from "./workloads.js";

const plugin: MachinePlugin = {
  ...stretch,
  manifest,
  create: (configuration: Configuration, environment: Environment): Machine => new Harvest(configuration, environment),
  assembler,
  disassembler,
  examples,
  workloads,
  flow,
};

export default plugin;
