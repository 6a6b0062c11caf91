import type { Configuration, Environment, Machine, MachinePlugin } from "@bigiron/plugin";
import { assembler } from "./assembler/index.js";
import { disassembler } from "./disassembler.js";
import { examples } from "./examples.js";
import { generator } from "./generator/index.js";
import { timing } from "./lookahead/study.js";
import { Stretch } from "./machine.js";
import { manifest } from "./manifest.js";
import { notation } from "./notation.js";
import { characters, numbers } from "./numbers.js";
import { published } from "./published.js";
import { workloads } from "./workloads.js";

const plugin: MachinePlugin = {
  manifest,
  create: (configuration: Configuration, environment: Environment): Machine => new Stretch(configuration, environment),
  notation,
  assembler,
  disassembler,
  numbers,
  characters,
  examples,
  workloads,
  published,
  generator,
  timing,
};

export default plugin;
