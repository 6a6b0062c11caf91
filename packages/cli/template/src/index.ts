import type { MachinePlugin } from "bigiron/plugin";
import { assembler, disassembler } from "./assembler.js";
import { examples } from "./examples.js";
import { create } from "./machine.js";
import { manifest } from "./manifest.js";

const plugin: MachinePlugin = { manifest, create, assembler, disassembler, examples };

export default plugin;
